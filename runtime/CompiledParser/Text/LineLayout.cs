namespace CompiledParser.Text;

/// <summary>Tells a line break that only wraps a sentence from one that ends a heading or a list's item.</summary>
internal sealed class LineLayout
{
    // Until a wrapped line is seen, one that had room for the next word within this width was ended on purpose.
    private const int AssumedWidth = 56;

    // No one wraps text wider than this, so a longer line is a whole paragraph.
    private const int WidestWrap = 160;

    // Wrapped lines are ragged, so only one under this share of the usual width is short.
    private const double ShortShare = 0.75;

    // The weight of the latest wrapped line in the usual width, which follows a change of layout in a few lines.
    private const double Recency = 0.25;

    // No sentence or heading ends in one of these.
    private static readonly WordList Unfinished = new(
        "a an the of and or but to in on at by for from with as than that is are was were has have had be his its "
        + "their our my your between into , ; & ( [ “ ‘ - / $");

    private double _usualWidth = AssumedWidth / ShortShare;
    private int _width;

    /// <summary>Starts a line with a chunk, and tells whether the layout ends the sentence before it.</summary>
    public bool StartLine(List<Token> sentence, List<Token> chunk)
    {
        var width = _width;
        var needed = width + WidthOf(chunk);
        _width = 0;
        if (sentence.Count == 0)
        {
            return false;
        }

        var last = sentence[^1].Text;
        var isShort = needed < ShortShare * _usualWidth || width > WidestWrap;
        if (IsItemMark(chunk) && (isShort || last == ":" || IsBullet(sentence[0].Text) || sentence[0].Text[^1] == '.'))
        {
            return true;
        }

        if (char.IsLower(chunk[0].Text[0]) || Unfinished.Contains(last))
        {
            _usualWidth += width > WidestWrap ? 0 : Recency * (width - _usualWidth);
            return false;
        }

        return isShort && !(last[^1] == '.' && !Abbreviations.MayEndSentence(last));
    }

    /// <summary>Counts a chunk into the width of its line. Indentation and runs of spaces do not count.</summary>
    public void Add(List<Token> chunk) => _width = Math.Min(_width + WidthOf(chunk), TextLimits.LineLength);

    private static int WidthOf(List<Token> chunk) => chunk[^1].End - chunk[0].Start + 1;

    private static bool IsBullet(string token) => token is "-" or "*" or "+" or "•" or "·" or "◦" or "▪" or "‣" or "–";

    private static bool IsItemMark(List<Token> chunk) => chunk switch
    {
        [var mark] => IsBullet(mark.Text),
        [var number, { Text: "." or ")" }] => NumberPeriods.IsItemNumber(number.Text),
        [{ Text: "(" }, var number, { Text: ")" }] => NumberPeriods.IsItemNumber(number.Text),
        _ => false,
    };
}
