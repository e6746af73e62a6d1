namespace CompiledParser.Generator.Emit;

/// <summary>FNV-1a over UTF-16 code units, as the runtime and the generated look-ups compute it.</summary>
internal static class TextHash
{
    public const uint Basis = 2166136261;
    public const uint Prime = 16777619;

    public static uint Of(string text, uint seed = Basis)
    {
        foreach (var character in text)
        {
            seed = (seed ^ character) * Prime;
        }

        return seed;
    }

    /// <summary>The 64-bit form.</summary>
    public static ulong Digest(string text) =>
        text.Aggregate(14695981039346656037, (hash, character) => (hash ^ character) * 1099511628211);
}
