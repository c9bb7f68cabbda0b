import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { harvestsOf } from "../../../lib/project/harvests.ts";
import { ProjectFile } from "../../../lib/project/project-file.ts";
import { settingsOf } from "../../../lib/project/settings.ts";
import { projectVariables } from "../../../lib/project/target.ts";
import { runTargets } from "../../../lib/project/targets.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { withTexts } from "../../../lib/system/overlay.ts";

const SAMPLE = `<Project Sdk="WixToolset.Sdk"><PropertyGroup Condition=" '$(Platform)|1' != 'x64|' and !Exists('a') ">
<A>$([MSBuild]::NormalizeDirectory('$(MSBuildThisFileDirectory)', 'b%3B').Replace('b', "c").TrimEnd('/'))</A>
<OutputName Condition="(1.2.3 >= 1.2 or $(A.Contains('x'))) and HasTrailingSlash('a/')">$(A.ToUpper())</OutputName>
<SuppressSpecificWarnings>1076;1077</SuppressSpecificWarnings><B>@(C->'%(D)')</B></PropertyGroup>
<Choose><When Condition="false" /><Otherwise><ItemGroup><HarvestDirectory Include="a;b" Exclude="b" Transforms="t">
<ComponentGroupName>$(A)</ComponentGroupName></HarvestDirectory></ItemGroup></Otherwise></Choose>
<PropertyGroup><E>$([System.Text.RegularExpressions.Regex]::Match('1.22-x', '(?i)^(\\d+)\\.(?'m'[\\w-]{1,2})').Groups[2].Value.PadLeft(4, '0'))
$([System.DateTime]::Parse('2020-02-29T01:02:03Z').AddMonths(12).Subtract($([System.DateTime]::new(2000, 1, 1))).TotalDays.ToString('F1'))
$([System.String]::Format('{0,5:X2}', $([MSBuild]::Divide($([System.Convert]::ToInt32('ff', 16)), 2))).Split('7')[1].Substring(0, 1))
$([MSBuild]::GetTargetFrameworkVersion('net8.0-windows10', 3))$([System.Version]::new(1, 2).ToString(1))$([System.Math]::Round(2.5, 1))</E></PropertyGroup>
<ItemGroup><C Include="a;b/c.d" D="%(Filename)" /><F Include="@(C->Reverse()->'%(D)')" Exclude="**/a*" /><C Update="a" D="1" /></ItemGroup>
<Target Name="T" BeforeTargets="CoreCompile"><ItemGroup><C Remove="@(F)" Condition="'%(D)' == 1" /></ItemGroup>
<PropertyGroup><G>%(C.D)@(C, '+')</G></PropertyGroup></Target></Project>`;

export default {
  name: "project",
  samples: (): Promise<Uint8Array[]> => Promise.resolve([new TextEncoder().encode(SAMPLE)]),
  run(bytes: Uint8Array): void {
    const path = "/no/such/folder/a.wixproj";
    const host = withTexts(DISK, { [path]: new TextDecoder().decode(bytes) });
    const project = new ProjectFile(host, path, {}, new Diagnostics());
    runTargets(project, new Diagnostics());
    settingsOf(project, 7, new Diagnostics());
    projectVariables(project.properties, true);
    harvestsOf(project, new Diagnostics());
  },
};
