import { assert, assertEquals } from "@std/assert";
import { MESSAGE_LIST, messageList } from "../../tools/message-list.ts";

Deno.test("the list of messages is current", async () => {
  assert(Deno.readTextFileSync(MESSAGE_LIST) === await messageList(), "Run: deno run -A tools/message-list.ts");
});

Deno.test("each message is worded with the names of its details", async () => {
  const garbled = JSON.parse(await messageList()).filter(({ text, cure }) =>
    /(?<!be |is |contains ')undefined|NaN|\[object|=>/.test(`${text} ${cure ?? ""}`)
  );
  assertEquals(garbled, []);
});
