using CompiledParser.Text;

namespace CompiledParser.Spinal;

/// <summary>The incremental parser's left context: treelets that are not joined yet, the last one first.</summary>
internal sealed record TreeletStack(Treelet Top, TreeletStack? Below);

/// <summary>
/// One scored step of the incremental parser: predicting a spine, joining two treelets, or moving on.
/// </summary>
/// <param name="From">The hypothesis that it extends.</param>
/// <param name="Score">The score after it.</param>
/// <param name="Site">The word that takes a dependent; none for a prediction.</param>
/// <param name="Choice">The <see cref="Shape"/> or <see cref="Link"/>.</param>
/// <param name="IsGold">In training, whether the right derivation can still be reached.</param>
internal readonly record struct StackStep(StackHypothesis From, float Score, Site? Site, int Choice, bool IsGold);

/// <summary>A state of the incremental parser, with the steps that led to it.</summary>
internal sealed class StackHypothesis
{
    public static StackHypothesis Empty { get; } = new() { Step = new StackStep(null!, 0, null, 0, IsGold: true) };

    public StackStep Step { get; private init; }

    public TreeletStack? Stack { get; private init; }

    /// <summary>How many words have been read.</summary>
    public int Words { get; private init; }

    /// <summary>The number of steps.</summary>
    public int Depth { get; private init; }

    /// <summary>A hash of which word heads which.</summary>
    public ulong Structure { get; private init; }

    /// <summary>A hash of the whole derivation, which the order of the steps does not change.</summary>
    public ulong Identity { get; private init; }

    public static StackHypothesis After(in StackStep step, WordRow row)
    {
        var from = step.From;
        var (stack, words, structure, identity) = (from.Stack, from.Words, from.Structure, from.Identity);
        if (step.Site is not { } site)
        {
            stack = new TreeletStack(new Treelet(words, (Shape)step.Choice, row.Tag(words)), stack);
            identity += WordHash.Combine((ulong)words++, (ulong)step.Choice);
        }
        else if ((Link)step.Choice != Link.None)
        {
            var (dependent, head) = (from.JoinAt(site).Dependent, site.Main.Position);
            var main = dependent == stack!.Top ? stack.Below!.Top : stack.Top;
            stack = new TreeletStack(main.With(head, dependent, (Link)step.Choice), stack.Below!.Below);
            var arc = WordHash.Combine((ulong)head, (ulong)dependent.Position);
            (structure, identity) = (structure + arc, identity + WordHash.Combine(arc, (ulong)step.Choice));
        }

        return new StackHypothesis
        {
            Step = step,
            Stack = stack,
            Words = words,
            Depth = from.Depth + 1,
            Structure = structure,
            Identity = identity,
        };
    }

    /// <summary>The joining of the top two treelets at a word of either.</summary>
    public Join JoinAt(in Site site) => new(
        site, site.Main == Stack!.Top ? Stack.Below!.Top : Stack.Top, Stack.Below!.Below?.Top, After: null, Words);

    public AnalyzedWord[] ToWords(WordRow row)
    {
        var words = row.Unjoined(Words);
        for (var stack = Stack; stack is not null; stack = stack.Below)
        {
            stack.Top.CopyTo(words);
        }

        return words;
    }
}
