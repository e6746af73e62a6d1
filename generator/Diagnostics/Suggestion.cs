namespace CompiledParser.Generator.Diagnostics;

/// <summary>Guesses what a misspelled name was meant to be.</summary>
internal static class Suggestion
{
    // More edits than this make another word, not a slip.
    private const int MostEdits = 2;

    // No name is this long by mistake, and comparing takes time with the square of the length.
    private const int LongestName = 64;

    /// <summary>A question to end a message with, or nothing if no name is near.</summary>
    public static string For(string name, IEnumerable<string> known)
    {
        var nearest = known
            .Where(other => name.Length <= LongestName && Math.Abs(other.Length - name.Length) <= MostEdits)
            .Select(other => (Name: other, Edits: Edits(name.ToUpperInvariant(), other.ToUpperInvariant())))
            .Where(other => other.Edits <= Math.Min(MostEdits, name.Length / 2))
            .OrderBy(other => other.Edits)
            .ThenBy(other => Math.Abs(other.Name.Length - name.Length))
            .Select(other => other.Name)
            .FirstOrDefault();
        return nearest is null ? "" : $". Did you mean '{nearest}'?";
    }

    // Insertions, deletions, replacements and swaps of neighbours.
    private static int Edits(string a, string b)
    {
        var costs = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                costs[i, j] = i == 0 || j == 0 ? i + j : Math.Min(
                    1 + Math.Min(costs[i - 1, j], costs[i, j - 1]),
                    costs[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    costs[i, j] = Math.Min(costs[i, j], costs[i - 2, j - 2] + 1);
                }
            }
        }

        return costs[a.Length, b.Length];
    }
}
