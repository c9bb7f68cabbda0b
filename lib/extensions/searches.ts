// Markup for the searches in an extension's library. It is v3's, which serves both dialects.

/** A property that its searches set, and that survives elevation. */
export function secureProperty(id: string, searches = ""): string {
  return `<Property Id="${id}" Secure="yes">${searches}</Property>`;
}

/** Looks for a value under HKLM, in the 32-bit view whatever the package, unless `is64Bit`. */
export function registrySearch(
  id: string,
  key: string,
  name: string,
  { inside = "", type = "raw", is64Bit = false }: { inside?: string; type?: string; is64Bit?: boolean } = {},
): string {
  const view = is64Bit ? "yes" : "no";
  return `<RegistrySearch Id="${id}" Root="HKLM" Key="${key}" Name="${name}" Type="${type}" Win64="${view}">${inside}</RegistrySearch>`;
}
