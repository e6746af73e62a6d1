namespace CompiledParser.Tests;

/// <summary>Finds the treebanks and tools in the <c>shared</c> folder beside the repository.</summary>
internal static class SharedData
{
    public static string Repository { get; } = FindRepository();

    /// <summary>
    /// The full path of a file or folder. It skips the calling <c>SkippableFact</c> if that is absent.
    /// </summary>
    public static string Find(string relativePath)
    {
        var path = Path.GetFullPath(Path.Combine(Repository, "..", "shared", relativePath));
        Skip.IfNot(Path.Exists(path), $"needs ../shared/{relativePath}, which is not part of the repository");
        return path;
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "CompiledParser.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests run outside the repository.");
        }

        return folder.FullName;
    }
}
