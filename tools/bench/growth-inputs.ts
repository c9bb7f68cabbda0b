// Sources that grow in one way each, for the benchmark's `--growth`.

/** Texts by path. Those in `modules/` are built into .msm files first, and the other .wxs files into the package. */
export type Sources = Readonly<Record<string, string>>;

/** One way for an input to grow. */
export interface Kind {
  readonly name: string;
  /** The smallest count that is measured. */
  readonly size: number;
  readonly fails?: true;
  make(count: number): Sources;
}

function each(count: number, make: (n: number) => string): string {
  return Array.from({ length: count }, (_, n) => make(n)).join("\n");
}

function files(count: number, path: (n: number) => string, text: (n: number) => string = String): Sources {
  return Object.fromEntries(Array.from({ length: count }, (_, n) => [path(n), text(n)]));
}

function wix(body: string): string {
  return `<Wix xmlns="http://wixtoolset.org/schemas/v4/wxs">${body}</Wix>`;
}

function product(body: string, fragments = ""): Sources {
  const whole = `<Package Id="A.B" Name="N" Manufacturer="M" Version="1.0">${body}</Package>${fragments}`;
  return { "product.wxs": wix(whole), "a.txt": "A" };
}

function guid(n: number): string {
  return `6F1B3C52-7A0E-4D57-9C41-${String(n).padStart(12, "0")}`;
}

function component(n: number): string {
  return `<Component Id="c${n}"><RegistryValue Root="HKLM" Key="K" Name="n${n}" Value="1" /></Component>`;
}

function fragment(n: number): string {
  return `<Fragment>${component(n)}</Fragment>`;
}

function feature(count: number): string {
  return `<Feature Id="F">${each(count, (n) => `<ComponentRef Id="c${n}" />`)}</Feature>`;
}

function harvested(count: number, path: (n: number) => string, body: string): Sources {
  return { ...files(count, (n) => `pay/${path(n)}`), ...product(body) };
}

function excluding(count: number, pattern: (n: number) => string): string {
  return `<Files Include="pay\\**">${each(count / 2, (n) => `<Exclude Files="${pattern(2 * n)}" />`)}</Files>`;
}

function comServer(n: number, advertise: "yes" | "no"): string {
  const server = advertise === "yes" ? "" : `Server="f${n}"`;
  return `<Component><File Id="f${n}" Name="${n}.dll" Source="a.txt" />
    <TypeLib Id="${guid(n)}" Language="0" MajorVersion="1" Advertise="yes" />
    <Class Id="${guid(n)}" Context="InprocServer32" Advertise="${advertise}" ${server} ThreadingModel="both">
    <ProgId Id="P.${n}"><Extension Id="e${n}" /></ProgId></Class>
    <Interface Id="${guid(n)}" Name="I${n}" ProxyStubClassId32="${guid(0)}" /></Component>`;
}

function classesInOneFile(count: number): string {
  const classes = each(count, (n) => {
    return `<Class Id="${
      guid(n)
    }" Context="InprocServer32"><ProgId Id="P.${n}.1"><ProgId Id="P.${n}" /></ProgId></Class>`;
  });
  return `<Component><File Source="a.txt"><TypeLib Id="${
    guid(0)
  }" Language="0" MajorVersion="1">${classes}</TypeLib></File></Component>`;
}

/** Modules of twenty components each, with `more` in each. */
function merged(count: number, more: string): Sources {
  const components = (module: number): string =>
    each(20, (n) => {
      return `<Component Guid="${guid(module * 20 + n)}" Directory="Here"><File Name="${module}-${n}" Source="a.txt" />
        <RegistryValue Root="HKLM" Key="K${module}" Name="n${n}" Value="1" /></Component>`;
    });
  const module = (n: number): string =>
    wix(`<Module Id="M${n}" Language="0" Version="1.0" Guid="${guid(n)}"><SummaryInformation Manufacturer="M" />
      <Directory Id="Here" />${components(n)}${more}</Module>`);
  const merges = each(count, (n) => `<Merge Id="m${n}" Language="0" SourceFile="modules/${n}.msm" />`);
  return {
    ...files(count, (n) => `modules/${n}.wxs`, module),
    ...product(`<StandardDirectory Id="ProgramFilesFolder">${merges}</StandardDirectory>
      <Feature Id="F">${each(count, (n) => `<MergeRef Id="m${n}" />`)}</Feature>`),
  };
}

const MODULE_ACTIONS = `<StandardDirectory Id="SystemFolder"><Directory Id="Inner" Name="Inner" /></StandardDirectory>
  <SetProperty Id="Word" Value="1" After="InstallFiles" Sequence="execute" />`;

export const KINDS: readonly Kind[] = [
  {
    name: "Source files",
    size: 1000,
    make: (count) => ({ ...product(feature(count)), ...files(count, (n) => `${n}.wxs`, (n) => wix(fragment(n))) }),
  },
  { name: "Fragments", size: 10_000, make: (count) => product(feature(count), each(count, fragment)) },
  {
    name: "Scheduled actions",
    size: 5000,
    make: (count) =>
      product(each(count, (n) => {
        const after = n % 2 ? `SetP${n - 1}` : "InstallFinalize";
        return `<SetProperty Id="P${n}" Value="1" After="${after}" Sequence="execute" Condition="NOT Installed" />`;
      })),
  },
  {
    name: "Files in one folder, a pattern for every five",
    size: 4000,
    make: (count) =>
      harvested(count, (n) => `f${Math.floor(n / 5)}.${n}`, each(count / 5, (n) => `<Files Include="pay\\f${n}.*" />`)),
  },
  {
    name: "Folders, a `**` pattern for each",
    size: 2000,
    make: (count) =>
      harvested(count, (n) => `${n}/a-${n}-z`, each(count, (n) => `<Files Include="pay\\**\\*-${n}-*" />`)),
  },
  {
    name: "Files, every other one excluded",
    size: 4000,
    make: (count) => harvested(count, (n) => `f${n}.txt`, excluding(count, (n) => `pay\\f${n}.*`)),
  },
  {
    name: "Folders, every other one excluded",
    size: 2000,
    make: (count) => harvested(count, (n) => `${n}/a.txt`, excluding(count, (n) => `pay\\${n}\\**`)),
  },
  {
    name: "Folders, a `**` pattern and an `Exclude` for each",
    size: 2000,
    make: (count) => {
      const element = (n: number): string =>
        `<Files Include="pay\\**\\${n}.txt"><Exclude Files="pay\\${(n + 1) % count}\\**" /></Files>`;
      return harvested(count, (n) => `${n}/${n}.txt`, each(count, element));
    },
  },
  { name: "COM servers", size: 2000, make: (count) => product(each(count, (n) => comServer(n, "no"))) },
  { name: "COM servers, advertised", size: 2000, make: (count) => product(each(count, (n) => comServer(n, "yes"))) },
  { name: "COM classes in one type library", size: 2000, make: (count) => product(classesInOneFile(count)) },
  { name: "Merge modules of 20 files", size: 200, make: (count) => merged(count, "") },
  { name: "Merge modules of 20 files, with actions", size: 200, make: (count) => merged(count, MODULE_ACTIONS) },
  {
    name: "Misspelt attributes",
    size: 5000,
    fails: true,
    make: (count) => product(each(count, (n) => `<Property Id="P${n}" Valu="1" />`)),
  },
  {
    name: "Unresolved references",
    size: 5000,
    fails: true,
    make: (count) => product(each(count, (n) => `${component(n)}<ComponentRef Id="x${n}" />`)),
  },
  {
    name: "Missing files",
    size: 5000,
    fails: true,
    make: (count) => product(each(count, (n) => `<File Source="${n}.txt" />`)),
  },
];
