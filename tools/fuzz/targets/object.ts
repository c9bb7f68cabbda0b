import { wholeProduct, WIX3_OBJECT } from "../sample-objects.ts";
import { Workshop } from "../workshop.ts";

export default {
  name: "object",
  samples: (): Uint8Array[] => [wholeProduct(), new TextEncoder().encode(WIX3_OBJECT)],
  async run(bytes: Uint8Array): Promise<void> {
    using workshop = new Workshop();
    await workshop.build([workshop.write("fuzz.wixlib", bytes)], "product.msi");
  },
};
