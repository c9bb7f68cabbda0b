// How Visual Studio 2005 to 2015 show on a machine. Components are those of Microsoft's own packages.

/** An Express edition is found by the component of its program, or else by a registry key of its own. */
export const BY_KEY = "key";

/** A kind of project is found by its key under `Projects`, by the language's key under `Setup`, or by components. */
export type ProjectSign = "project" | "setup" | readonly [component: string, expressFolder?: string];

export interface Release {
  /** What stands for it in the names of properties and actions, as 2012 does in `VS2012DEVENV`. */
  readonly tag: string;
  /** As its registry keys spell it. */
  readonly version: string;
  /** The version of the ClickOnce bootstrapper that WiX looks for with it. */
  readonly bootstrapper?: string;
  readonly express: Readonly<Record<string, string>>;
  readonly projects: Readonly<Record<string, ProjectSign>>;
}

/** Each Express edition's word in the names of searches, the name of its program, and its name in the registry. */
export const EDITIONS: Readonly<Record<string, { word: string; program: string; product?: string }>> = {
  VB: { word: "Vb", program: "vbexpress" },
  VC: { word: "Vc", program: "vcexpress" },
  VCSHARP: { word: "Vcs", program: "vcsexpress" },
  VJSHARP: { word: "Vjs", program: "vjsexpress" },
  VPD: { word: "Vpd", program: "vpdexpress", product: "VPDExpress" },
  VWD: { word: "Vwd", program: "vwdexpress", product: "VWDExpress" },
  Win: { word: "Win", program: "vswinexpress", product: "VSWinExpress" },
  WD: { word: "WD", program: "WDExpress" },
};

/**
 * Each kind of project's word in the names of searches, its GUID, and its key under `Setup`.
 * Those of Team System are told by their package, and the others by their file extension.
 */
export const PROJECT_KINDS: Readonly<
  Record<string, { word: string; guid?: string; language?: string; isTeam?: boolean }>
> = {
  VB: { word: "VB", guid: "F184B08F-C81C-45f6-A57F-5ABD9991F28F", language: "VB" },
  VC: { word: "VC", guid: "8BC9CEB8-8B4A-11D0-8D11-00A0C91BC942", language: "VC" },
  VCSHARP: { word: "VCS", guid: "FAE04EC0-301F-11D3-BF4B-00C04F79EFBC", language: "VC#" },
  VJSHARP: { word: "VJS", guid: "E6FDF86B-F3D1-11D4-8576-0002A516ECE8" },
  VWD: { word: "VWD", guid: "E24C65DC-7377-472B-9ABA-BC803B73C61A" },
  VSTS: { word: "Test", guid: "3AC096D0-A1C2-E12C-1390-A8335801FDAB", isTeam: true },
  DB: { word: "DB", guid: "C8D11400-126E-41CD-887F-60BD40844F9E", isTeam: true },
  VSD: { word: "VSD", guid: "54435603-DBB4-11D2-8724-00A0C9A8B90C", isTeam: true },
  MODELING: { word: "Modeling", guid: "f088123c-0e9e-452a-89e6-6ba2f21d5cac", isTeam: true },
  FSHARP: { word: "FSharp", guid: "f2a71f9b-5d33-465a-a702-920d77279786", language: "F#", isTeam: true },
  WIX: { word: "Wix", isTeam: true },
};

const UNTIL_2010 = { VB: "project", VC: "project", VCSHARP: "project", VWD: "project", VSTS: "project" } as const;
const FROM_2012 = {
  VB: "setup",
  VC: "setup",
  VCSHARP: "setup",
  FSHARP: "setup",
  VSTS: "project",
  MODELING: "project",
} as const;

export const VS_2008: Release = {
  tag: "90",
  version: "9.0",
  bootstrapper: "3.5",
  express: {
    VB: "010A50C6-8604-4BA2-8CA1-4EC3A5B861B2",
    VC: "147EB31D-8042-4E8F-A3EC-D32C04ED652A",
    VCSHARP: "EF0BC34E-6AAE-47C0-8FEC-7E00C2638209",
    VWD: "C7F516CB-CB5C-41B7-9CB4-33927C4DD206",
  },
  projects: UNTIL_2010,
};

/** WiX knows two versions by their number too, as they were before their release. */
const VS_11: Release = {
  tag: "11",
  version: "11.0",
  bootstrapper: "4.0",
  express: { VWD: "92A0CBA0-BF39-422D-87FA-AB64564CD136", Win: "A7A5FD99-1DFE-4AA8-A563-4DF5E0DD89E1" },
  projects: {
    ...FROM_2012,
    VWD: ["03E73DF8-BED3-44BB-BE2E-BAC10FAE723E", "3D7D4A9F-E3D7-4F13-9907-AF4F3CD75D33"],
    DB: ["E781FFA7-55F5-4E8C-9275-7B7EF035B13B"],
    WIX: ["55489E7A-7DCA-5228-975E-39C51BE332D9"],
  },
};

const VS_14: Release = {
  tag: "14",
  version: "14.0",
  bootstrapper: "4.0",
  express: { VWD: BY_KEY, Win: BY_KEY },
  projects: { ...FROM_2012, VWD: ["274EB373-6B78-5EBD-8A6C-6D8094E58ECB", "71EBDA4A-4A15-426F-95C4-4FC051FD7AA4"] },
};

export const RELEASES: readonly Release[] = [
  {
    tag: "2005",
    version: "8.0",
    express: {
      VB: "FCDD3EF0-FFF4-4391-9467-AA48ADC7028F",
      VC: "83D8DFB7-73ED-4C83-9606-805F4CD7E1EE",
      VCSHARP: "E8A67F23-21D0-4E7B-BBD3-54E2D505BED8",
      VJSHARP: "7077FCC9-C3E4-437E-83ED-D5D7D8D9BB6C",
      VWD: "56B053EA-AEFA-490A-A537-5EA145574862",
    },
    projects: { ...UNTIL_2010, VJSHARP: "project" },
  },
  VS_2008,
  {
    tag: "2010",
    version: "10.0",
    bootstrapper: "4.0",
    express: {
      VB: "3EDEF607-9E3A-4A64-BFE1-104979CF2899",
      VC: "B455E8D3-90CB-47F6-AB7B-9B31E5DE6266",
      VCSHARP: "A4945167-D8A4-4B10-9B78-99C2CDC243EC",
      VPD: "80C81DB2-E95B-4C03-A559-C664E8411DDF",
      VWD: "771B6CF7-C8D2-4D85-BACD-ED01600256DC",
    },
    projects: {
      ...UNTIL_2010,
      DB: "project",
      VSD: "project",
      MODELING: "project",
      FSHARP: "project",
      WIX: ["3C5BA30B-0713-5E28-8EEA-171E7A5E4864"],
    },
  },
  VS_11,
  { ...VS_11, tag: "2012", express: { ...VS_11.express, VPD: BY_KEY, WD: "55C6B9D6-A824-4AFC-8D08-20E581B6F42C" } },
  {
    tag: "2013",
    version: "12.0",
    bootstrapper: "12.0",
    express: {
      VPD: BY_KEY,
      VWD: "04B98358-C73B-40F7-9946-AA80B316DA84",
      WD: "6C65247B-900C-45AD-8ED8-3F20E668348E",
      Win: "5E7D5287-3ADA-4A8E-9953-C6B702BD1F01",
    },
    projects: {
      ...FROM_2012,
      VWD: ["CDA2DE5A-F6F4-48D0-B9BA-58CFD381143C", "C6E8D1B3-85F3-4F3A-A6AE-4166F917C9FD"],
      WIX: ["768F32E1-BAAB-5203-822D-3BD85F9BD26E"],
    },
  },
  VS_14,
  { ...VS_14, tag: "2015" },
];
