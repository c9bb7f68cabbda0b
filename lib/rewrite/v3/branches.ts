// Where nodes stand among a file's <?if?> and <?foreach?> instructions. Nothing here evaluates one.

import type { Markup, Piece, Tag } from "../../xml/markup.ts";
import { copyOf, indexOf, instructionOf, newInstruction, nodesIn } from "../edit.ts";

/** One branch of a conditional, by the instructions that start each of its branches. */
export interface Branch {
  readonly heads: readonly Markup[];
  readonly index: number;
}

/** The branches that a node is in, the outermost first, and whether a loop repeats it. */
export interface Standing {
  readonly branches: readonly Branch[];
  readonly inLoop: boolean;
}

/** What an instruction does to the conditionals. */
export function roleOf(node: Markup): "opens" | "continues" | "closes" | undefined {
  const { target } = instructionOf(node);
  if (/^if(n?def)?$/.test(target)) return "opens";
  if (target === "else" || target === "elseif") return "continues";
  return target === "endif" ? "closes" : undefined;
}

const standings = new WeakMap<Markup, Standing>();

/** The root of a node's tree. */
export function wholeOf(node: Markup): Tag {
  return node.parent === undefined ? node as Tag : wholeOf(node.parent);
}

/** A conditional may start and end at different depths, so the file is read in the order of its text. */
function survey(whole: Tag): void {
  let branches: readonly { heads: Markup[]; index: number }[] = [];
  let loops = 0;
  let standing: Standing = { branches, inLoop: false };
  standings.set(whole, standing);
  for (const node of nodesIn(whole)) {
    standings.set(node, standing);
    if (node.kind !== "instruction") continue;
    const [role, heads] = [roleOf(node), branches.at(-1)?.heads];
    if (role === "opens") branches = [...branches, { heads: [node], index: 0 }];
    else if (role === "closes") branches = branches.slice(0, -1);
    else if (role === "continues" && heads) branches = branches.with(-1, { heads, index: heads.push(node) - 1 });
    const { target } = instructionOf(node);
    loops += target === "foreach" ? 1 : target === "endforeach" ? -1 : 0;
    standing = { branches, inLoop: loops > 0 };
  }
}

export function standingOf(node: Markup): Standing {
  if (!standings.has(node)) survey(wholeOf(node));
  return standings.get(node)!;
}

function isSameConditional(a: Branch | undefined, b: Branch | undefined): boolean {
  return a !== undefined && a.heads[0] === b?.heads[0];
}

function sharedLength(a: readonly Branch[], b: readonly Branch[]): number {
  const differs = a.findIndex((branch, at) => !isSameConditional(branch, b[at]) || branch.index !== b[at].index);
  return differs < 0 ? a.length : differs;
}

/** The branches that a node is in and another node of its file is not. */
export function branchesBeyond(node: Markup, other: Markup): readonly Branch[] {
  const { branches } = standingOf(node);
  return branches.slice(sharedLength(branches, standingOf(other).branches));
}

/** Whether no build can have both nodes. */
export function areExclusive(a: Markup, b: Markup): boolean {
  return isSameConditional(branchesBeyond(a, b)[0], branchesBeyond(b, a)[0]);
}

/** Instructions, each group inside copies of the conditionals that lead to it. Groups come in the order of the text. */
export function underBranches(groups: readonly { branches: readonly Branch[]; nodes: readonly Piece[] }[]): Markup[] {
  const written: Markup[] = [];
  let open: readonly Branch[] = [];
  for (const { branches, nodes } of [...groups, { branches: [], nodes: [] }]) {
    const shared = sharedLength(open, branches);
    const goesOn = isSameConditional(open[shared], branches[shared]);
    for (let depth = open.length; depth > shared + Number(goesOn); depth--) written.push(newInstruction("endif"));
    for (const [at, { heads, index }] of branches.slice(shared).entries()) {
      written.push(...heads.slice(at === 0 && goesOn ? open[shared].index + 1 : 0, index + 1).map(copyOf));
    }
    written.push(...nodes);
    open = branches;
  }
  return written;
}

/**
 * The outermost conditional that starts and ends among a node's siblings and holds the node, or starts at it: the
 * indexes of the instructions that start its branches, and then that of its end.
 */
export function conditionalAround(node: Markup): number[] | undefined {
  const own = indexOf(node);
  const open: number[][] = [];
  let found: number[] | undefined;
  for (const [at, sibling] of node.parent!.children.entries()) {
    const role = roleOf(sibling);
    if (role === "opens") open.push([at]);
    else if (role !== undefined) open.at(-1)?.push(at);
    const closed = role === "closes" ? open.pop() : undefined;
    if (closed !== undefined && closed[0] <= own && own < at) found = closed;
  }
  return found;
}
