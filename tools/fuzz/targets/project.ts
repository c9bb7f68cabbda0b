import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { harvestsOf } from "../../../lib/project/harvests.ts";
import { ProjectFile } from "../../../lib/project/project-file.ts";
import { settingsOf } from "../../../lib/project/settings.ts";
import { projectVariables } from "../../../lib/project/target.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { withTexts } from "../../../lib/system/overlay.ts";

const SAMPLE = `<Project Sdk="WixToolset.Sdk"><PropertyGroup Condition=" '$(Platform)|1' != 'x64|' and !Exists('a') ">
<A>$([MSBuild]::NormalizeDirectory('$(MSBuildThisFileDirectory)', 'b%3B').Replace('b', "c").TrimEnd('/'))</A>
<OutputName Condition="(1.2.3 >= 1.2 or $(A.Contains('x'))) and HasTrailingSlash('a/')">$(A.ToUpper())</OutputName>
<SuppressSpecificWarnings>1076;1077</SuppressSpecificWarnings><B>@(C->'%(D)')</B></PropertyGroup>
<Choose><When Condition="false" /><Otherwise><ItemGroup><HarvestDirectory Include="a;b" Exclude="b" Transforms="t">
<ComponentGroupName>$(A)</ComponentGroupName></HarvestDirectory></ItemGroup></Otherwise></Choose></Project>`;

export default {
  name: "project",
  samples: (): Promise<Uint8Array[]> => Promise.resolve([new TextEncoder().encode(SAMPLE)]),
  run(bytes: Uint8Array): void {
    const path = "/no/such/folder/a.wixproj";
    const host = withTexts(DISK, { [path]: new TextDecoder().decode(bytes) });
    const project = new ProjectFile(host, path, {}, new Diagnostics());
    settingsOf(project.properties);
    projectVariables(project);
    harvestsOf(project);
  },
};
