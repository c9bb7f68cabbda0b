// The project's own rules for `deno lint`. Each refuses a way of saying two things at once.

type Joined = Deno.lint.AssignmentExpression | Deno.lint.SequenceExpression;

/** The steps of a `for` loop may share its head. */
function isLoopUpdate(node: Joined): boolean {
  const { parent } = node;
  if (parent.type === "SequenceExpression") return isLoopUpdate(parent);
  return parent.type === "ForStatement" && parent.update?.range[0] === node.range[0];
}

function isTest({ filename }: Deno.lint.RuleContext): boolean {
  return /_test\.ts$|[\\/]tests[\\/]/.test(filename);
}

const plugin: Deno.lint.Plugin = {
  name: "wick",
  rules: {
    "no-inner-assignment": {
      create: (context) => ({
        AssignmentExpression(node): void {
          // A test may catch a callback's argument in a variable.
          const isCatch = isTest(context) && node.parent.type === "ArrowFunctionExpression";
          if (node.parent.type === "ExpressionStatement" || isLoopUpdate(node) || isCatch) return;
          context.report({ node, message: "Give this assignment a statement of its own." });
        },
      }),
    },
    "no-comma-operator": {
      create: (context) => ({
        SequenceExpression(node): void {
          if (!isLoopUpdate(node)) context.report({ node, message: "Write a statement for each of these." });
        },
      }),
    },
  },
};

export default plugin;
