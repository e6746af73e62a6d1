namespace CompiledParser.Text;

/// <summary>Tells a line break that only wraps a sentence from one that ends a heading or a list's item.</summary>
internal sealed class LineLayout
{
    // Text is seldom wrapped narrower than this, so a line that had room within it was ended on purpose.
    private const int NarrowestWrap = 50;

    private int _width;

    /// <summary>Starts a line with a chunk's tokens, and tells whether the layout ends the sentence before it.</summary>
    public bool StartLine(List<Token> sentence, List<Token> chunk)
    {
        var width = _width;
        _width = 0;
        return sentence.Count > 0 && !char.IsLower(chunk[0].Text[0]) && sentence[^1].Text != ","
            && width + chunk[^1].End - chunk[0].Start < NarrowestWrap;
    }

    public void Add(List<Token> chunk) =>
        _width = Math.Min(_width + chunk[^1].End - chunk[0].Start + 1, TextLimits.LineLength);
}
