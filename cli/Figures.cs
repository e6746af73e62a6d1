using System.Globalization;

namespace CompiledParser.Cli;

/// <summary>Prints a few named figures, as a table or as one line of JSON.</summary>
internal static class Figures
{
    public static void Write(
        TextWriter output, bool asJson, params (string Key, string Name, IFormattable Value)[] figures)
    {
        static string Text(IFormattable value) =>
            value.ToString(value is double ? "F2" : null, CultureInfo.InvariantCulture);

        output.WriteLine(asJson
            ? $"{{{string.Join(',', figures.Select(figure => $"\"{figure.Key}\":{Text(figure.Value)}"))}}}"
            : string.Join('\n', figures.Select(figure => $"{figure.Name,-28}{Text(figure.Value),8}")));
    }
}
