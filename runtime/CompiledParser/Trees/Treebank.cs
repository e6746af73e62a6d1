using CompiledParser.Text;
using CompiledParser.Trees;

namespace CompiledParser;

/// <summary>Reads trees in Penn Treebank brackets, in any layout.</summary>
/// <remarks>
/// Trees come as written: labels keep their function tags and indices, empty elements are leaves, and a root with no
/// label has the label "". They are read as they are asked for.
/// </remarks>
public static class Treebank
{
    /// <summary>Reads a file, which may be gzipped, or all files in and below a folder but the hidden ones.</summary>
    /// <param name="path">The file or folder. A folder's entries are taken in the ordinal order of their names.</param>
    /// <param name="onError">
    /// Is told of each malformed tree, which is then skipped. Without it, the first throws.
    /// </param>
    /// <exception cref="InputException">
    /// A file is missing or cannot be read, or a tree is malformed and there is no <paramref name="onError"/>.
    /// </exception>
    public static IEnumerable<Tree> Read(string path, Action<InputException>? onError = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return FilesAt(path).SelectMany(file => ReadFile(file, onError));
    }

    /// <summary>Reads the trees of a text. The caller disposes of the reader.</summary>
    /// <param name="reader">The text.</param>
    /// <param name="name">The file name to give in errors.</param>
    /// <param name="onError">
    /// Is told of each malformed tree, which is then skipped. Without it, the first throws.
    /// </param>
    /// <exception cref="InputException">A tree is malformed and there is no <paramref name="onError"/>.</exception>
    public static IEnumerable<Tree> Read(TextReader reader, string? name = null, Action<InputException>? onError = null)
    {
        ArgumentNullException.ThrowIfNull(reader);
        return new TreeReader(reader, name).Read(onError);
    }

    private static IEnumerable<Tree> ReadFile(string file, Action<InputException>? onError)
    {
        using var reader = TextFile.Open(file);
        foreach (var tree in Read(reader, file, onError))
        {
            yield return tree;
        }
    }

    internal static IEnumerable<string> FilesAt(string path) =>
        Directory.Exists(path) ? EntriesOf(path).SelectMany(FilesAt)
        : Path.Exists(path) ? [path]
        : throw new InputException("no such file or folder", path);

    private static string[] EntriesOf(string folder)
    {
        try
        {
            // A link to a folder is not followed, because it can lead back to where it stands.
            return
            [
                .. new DirectoryInfo(folder).EnumerateFileSystemInfos()
                    .Where(entry => !entry.Name.StartsWith('.') && entry is not DirectoryInfo { LinkTarget: not null })
                    .Select(entry => Path.Join(folder, entry.Name))
                    .Order(StringComparer.Ordinal),
            ];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException("the folder cannot be read", folder, inner: error);
        }
    }
}
