namespace CompiledParser.Guide;

/// <summary>A constituent's span, with the class of its stack of labels, or -1 if that is too rare for one.</summary>
internal readonly record struct GuideSpan(int Start, int End, int Chain);

/// <summary>One sentence for the guide to learn from. No two of its spans are equal or cross.</summary>
internal sealed record GuideExample(string[] Words, int[] Tags, GuideSpan[] Spans);
