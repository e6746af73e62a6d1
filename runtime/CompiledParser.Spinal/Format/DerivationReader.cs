using System.Globalization;
using System.Text.RegularExpressions;
using CompiledParser.Text;

namespace CompiledParser.Spinal;

/// <summary>Reads the lines of the LTAG-spinal treebank's format into drafts, one for each sentence.</summary>
internal sealed partial class DerivationReader(TextReader reader, string? name)
{
    private readonly TextWindow _window = new(reader, name);
    private string? _text;
    private int _line;

    public IEnumerable<Derivation> Read()
    {
        for (Advance(); _text is not null;)
        {
            var index = Take(IndexLine(), "a sentence's three numbers, such as '2 31 7'").Value;
            var draft = new DerivationDraft(name, _line, Number(Take(RootLine(), "'root' and a number"), 1));
            while (_text is ['#' or '&', ..])
            {
                ReadTree(draft);
            }

            if (_text is not null && !IndexLine().IsMatch(_text))
            {
                throw Expected("a tree, 'att', 'adj', 'crd' or the next sentence's three numbers");
            }

            var derivation = draft.Finish();
            derivation.Index = index;
            yield return derivation;
        }
    }

    [GeneratedRegex(@"^[0-9]+\s+[0-9]+\s+[0-9]+$")]
    private static partial Regex IndexLine();

    [GeneratedRegex(@"^root\s+(-1|[0-9]{1,9})$")]
    private static partial Regex RootLine();

    [GeneratedRegex(@"^(?:#([0-9]{1,9})\s+(.+)|&([0-9]{1,9}))$")]
    private static partial Regex TreeLine();

    [GeneratedRegex(@"^spine:\s*(.*)$")]
    private static partial Regex SpineLine();

    [GeneratedRegex(@"^(att|adj)\s+[#&]([0-9]{1,9}),\s*on\s+([0-9.]+),\s*slot\s+([0-9]{1,9}),\s*order\s+([0-9]{1,9})$")]
    private static partial Regex ChildLine();

    [GeneratedRegex(@"^(crd)\s+[#&]([0-9]{1,9}),\s*on\s+([0-9.]+)$")]
    private static partial Regex ConjunctLine();

    private static int Number(Match match, int group) =>
        match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

    private void ReadTree(DerivationDraft draft)
    {
        var line = _line;
        var head = Take(TreeLine(), "'#', a number and a word, or '&' and a number");
        var word = head.Groups[2].Success ? head.Groups[2].Value : null;
        var spineLine = _line;
        var spine = SpineText.Parse(Take(SpineLine(), "'spine:'").Groups[1].Value);
        if (spine is null || (spine.Kind == SpineKind.Coordination) != (word is null))
        {
            var example = word is null ? "c_( S S S )" : "a_( XP NN^ ) or b_( VP VB^ VP* )";
            throw new InputException($"the spine is malformed; expected one like {example}", name, spineLine);
        }

        var id = Number(head, word is null ? 3 : 1);
        draft.AddTree(id, word, spine, line);
        while (_text is ['a', 't', 't', ..] or ['a', 'd', 'j', ..] or ['c', 'r', 'd', ..])
        {
            line = _line;
            var child = _text[0] == 'c'
                ? Take(ConjunctLine(), "a conjunct such as 'crd #3, on 0.0'")
                : Take(ChildLine(), "a child such as 'att #6, on 0.0, slot 1, order 0'");
            var operation = child.Groups[1].Value switch
            {
                "att" => Operation.Attach,
                "adj" => Operation.Adjoin,
                _ => Operation.Conjoin,
            };
            draft.AddLanding(
                new(id, Number(child, 2), operation, child.Groups[3].Value, Number(child, 4), Number(child, 5), line));
        }
    }

    private Match Take(Regex pattern, string expected)
    {
        var match = pattern.Match(_text ?? "");
        if (!match.Success)
        {
            throw Expected(expected);
        }

        Advance();
        return match;
    }

    private InputException Expected(string expected) =>
        new($"expected {expected}{(_text is null ? ", but the file ends" : "")}", name, _line);

    private void Advance()
    {
        for (_text = null; _text is null && _window.Peek() != TextWindow.EndOfInput; _window.SkipSpace())
        {
            _window.Mark();
            _line = _window.Line;
            _text = _window.ReadLine().Trim() is { Length: > 0 } text ? text.ToString() : null;
        }
    }
}
