// Runs heat.exe under mono once for each line of standard input, whose words are parted by tabs.
using System;
using System.IO;
using System.Reflection;

static class HeatHost {
  static void Main(string[] args) {
    // As on Windows, a backslash must end a folder's name: heat takes file names from paths such as SourceDir\a.
    var separators = typeof(Path).GetField("PathSeparatorChars", BindingFlags.NonPublic | BindingFlags.Static);
    ((char[])separators.GetValue(null))[1] = '\\';
    MethodInfo heat = Assembly.LoadFrom(args[0]).EntryPoint;
    for (string line; (line = Console.ReadLine()) != null;) heat.Invoke(null, new object[] { line.Split('\t') });
  }
}
