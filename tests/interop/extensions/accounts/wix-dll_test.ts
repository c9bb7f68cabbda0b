import { assertEquals } from "@std/assert";
import { tempFolder, writeFiles } from "../../../support/build.ts";
import { toolOutput } from "../../support/tools.ts";
import { install, readRegistry } from "../../support/wine.ts";
import { wixDll } from "../add-ins/wix-dlls.ts";
import { testEach, V3_X86 } from "../packages.ts";
import { mockedMachine, mockedPackage, UNDO_KEY } from "./machine.ts";

const EARLIER = ["group|.|Staff=S-1-5-21-1-2-3-1004|All", "user|.|ann=S-1-5-21-1-2-3-1001|hers|3|Ann|0"];

const RESOURCES = `<util:User Id="New" Name="svc" Password="word" LogonAsService="yes" LogonAsBatchJob="yes"
    PasswordNeverExpires="yes" CanNotChangePassword="yes" Disabled="yes"><util:GroupRef Id="Staff" /></util:User>
  <util:User Id="Ann" Name="ann" Password="newer" UpdateIfExists="yes" PasswordNeverExpires="yes" RemoveOnUninstall="no" />
  <util:FileShare Id="Data" Name="Data" Description="[ProductName]">
    <util:FileSharePermission User="All" GenericRead="yes" Traverse="yes" /></util:FileShare>`;

// Removal is not compared: under Wine, WiX's DLL leaves the user that it made.
testEach([V3_X86], "WiX 3.14's own DLLs install users and shares as wick's does", async (kind) => {
  const machines = [];
  for (const isWix of [false, true]) {
    using machine = await mockedMachine(EARLIER);
    await using product = await mockedPackage(
      kind,
      RESOURCES,
      '<util:Group Id="Staff" Name="Staff" /><util:User Id="All" Name="Everyone" />',
    );
    for (const [binary, entry] of isWix ? [["ScaSchedule", "ConfigureUsers"], ["ScaExecute", "CreateUser"]] : []) {
      using folder = tempFolder();
      writeFiles(folder.path, { dll: await wixDll("WixUtilExtension", entry) });
      await toolOutput("msibuild", [product.msi, "-a", `Binary.${binary}`, `${folder.path}/dll`]);
    }
    await install(product.msi);
    // Only wick's DLL keeps records.
    assertEquals(await readRegistry(UNDO_KEY) === undefined, isWix);
    machines.push(machine.named());
  }
  assertEquals(machines[0], machines[1]);
});
