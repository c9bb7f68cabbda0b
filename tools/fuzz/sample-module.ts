import { testdata, Workshop } from "./workshop.ts";

/** A module that testdata/fuzz/product.wxs merges without an error. */
export async function sampleModule(): Promise<Uint8Array> {
  using workshop = new Workshop();
  const module = await workshop.sample([testdata("fuzz/module.wxs")], "part.msm");
  await workshop.sample([testdata("fuzz/product.wxs")], "product.msi");
  return module;
}

/** Builds that package with these bytes as its module. */
export async function mergeModule(bytes: Uint8Array): Promise<void> {
  using workshop = new Workshop();
  workshop.write("part.msm", bytes);
  await workshop.build([testdata("fuzz/product.wxs")], "product.msi");
}
