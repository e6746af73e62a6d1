using CompiledParser.Text;

namespace CompiledParser;

/// <summary>Reads sentences as they are asked for, in memory that does not grow with the input.</summary>
/// <remarks>
/// Every format but <see cref="InputFormat.Text"/> gives exactly one sentence for each line, and an empty one for an
/// empty line. Offsets count UTF-16 code units from the start of the decoded input. Enumerating throws
/// <see cref="InputException"/> if the input cannot be read, or a token or line is over its limit.
/// </remarks>
public static class SentenceReader
{
    /// <summary>Reads a file in UTF-8, UTF-16, UTF-32 or Windows-1252, which may be gzipped.</summary>
    /// <param name="path">The file, which is open only while it is enumerated.</param>
    /// <param name="format">How it holds its sentences.</param>
    public static IEnumerable<Sentence> Read(string path, InputFormat format = InputFormat.Text)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Read(() => TextFile.Open(path), Checked(format), path);
    }

    /// <summary>Reads bytes, decoding them as a file's are.</summary>
    /// <param name="stream">The bytes. The caller disposes of the stream.</param>
    /// <param name="format">How it holds its sentences.</param>
    /// <param name="name">The file name to give in errors.</param>
    public static IEnumerable<Sentence> Read(Stream stream, InputFormat format = InputFormat.Text, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Read(() => TextFile.Open(stream, name), Checked(format), name);
    }

    /// <summary>Reads text.</summary>
    /// <param name="reader">The text. The caller disposes of the reader.</param>
    /// <param name="format">How it holds its sentences.</param>
    /// <param name="name">The file name to give in errors.</param>
    public static IEnumerable<Sentence> Read(
        TextReader reader, InputFormat format = InputFormat.Text, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(reader);
        var window = new TextWindow(reader, name);
        return Checked(format) == InputFormat.Text ? new ProseReader(window).Read() : ReadLines(window, format);
    }

    internal static IEnumerable<Sentence> Read(Func<TextReader> open, InputFormat format, string? name)
    {
        using var reader = open();
        foreach (var sentence in Read(reader, format, name))
        {
            yield return sentence;
        }
    }

    private static InputFormat Checked(InputFormat format) => format is >= InputFormat.Text and <= InputFormat.Tagged
        ? format
        : throw new ArgumentOutOfRangeException(nameof(format));

    private static IEnumerable<Sentence> ReadLines(TextWindow window, InputFormat format)
    {
        while (window.Peek() != TextWindow.EndOfInput)
        {
            var offset = window.Mark();
            var sentence = LineFormats.Read(window.ReadLine(), offset, format, window.Name, window.Line);
            window.SkipSpace();
            yield return sentence;
        }
    }
}
