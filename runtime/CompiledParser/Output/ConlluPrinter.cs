using System.Globalization;
using System.Text;

namespace CompiledParser.Output;

/// <summary>CoNLL-U. The format has no empty sentence, so one takes a number and prints nothing.</summary>
internal sealed class ConlluPrinter : Printer
{
    private long _sentences;

    public override void Append(StringBuilder text, Entry entry)
    {
        _sentences += entry.Rank <= 1 ? 1 : 0;
        var tree = entry.Tree;
        var dependencies = Dependency.Of(tree);
        if (dependencies.Length == 0)
        {
            return;
        }

        var tokens = tree.Sentence.TokenArray[tree.Start..tree.End];
        var forms = Array.ConvertAll(tokens, token => Field(token.Text));
        bool Touches(int i) => i + 1 < tokens.Length && tokens[i].End == tokens[i + 1].Start;
        AppendComments(text, entry);
        text.Append("# text = ");
        for (var i = 0; i < forms.Length; i++)
        {
            text.Append(forms[i]).Append(i + 1 == forms.Length ? "\n" : Touches(i) ? "" : " ");
        }

        var traces = TracesByHead(tree);
        for (var i = 0; i < forms.Length; i++)
        {
            var (leaf, head, _) = dependencies[i];
            var relation = Field(dependencies[i].Relation);
            text.Append(CultureInfo.InvariantCulture, $"{i + 1}\t{forms[i]}\t_\t_\t{Field(leaf.Label)}\t_\t")
                .Append(CultureInfo.InvariantCulture, $"{head + 1}\t{relation}\t_\t")
                .Append(Touches(i) ? "SpaceAfter=No|" : "")
                .Append(CultureInfo.InvariantCulture, $"TokenRange={tokens[i].Start}:{tokens[i].End}")
                .Append(traces.Contains(leaf) ? "|Trace=" : "")
                .AppendJoin(',', traces[leaf])
                .Append('\n');
        }

        text.Append('\n');
    }

    private static ILookup<Tree, string> TracesByHead(Tree tree) => (
        from phrase in tree.Descendants().Prepend(tree)
        from trace in phrase.Traces
        where phrase.Start < phrase.End && trace.Filler.Start < trace.Filler.End
        let filler = Dependency.HeadLeafOf(trace.Filler).Start
        where filler >= tree.Start && filler < tree.End
        let link = string.Create(CultureInfo.InvariantCulture, $"{filler - tree.Start + 1}:{Annotation.LabelOf(trace)}")
        select (Head: Dependency.HeadLeafOf(phrase), Link: link)).ToLookup(pair => pair.Head, pair => pair.Link);

    // A field is never empty, and holds nothing that a reader could take for the end of a field or a line.
    private static string Field(string value) =>
        string.Concat(value.Select(character => char.IsWhiteSpace(character) || char.IsControl(character) ? ' ' : character))
            .Trim() is { Length: > 0 } field ? field : "_";

    private void AppendComments(StringBuilder text, Entry entry)
    {
        text.Append(CultureInfo.InvariantCulture, $"# sent_id = {_sentences}");
        if (entry.Rank > 0)
        {
            text.Append(CultureInfo.InvariantCulture, $"-{entry.Rank}\n# score = {entry.ScoreText}");
        }

        if (entry.Result is { Status: not ParseStatus.Parsed })
        {
            text.Append("\n# status = ").Append(entry.Status);
        }

        text.Append('\n');
    }
}
