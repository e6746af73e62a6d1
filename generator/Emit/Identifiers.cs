using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;

namespace CompiledParser.Generator.Emit;

/// <summary>Makes C# names of any text. Programs use them, so a label's name never changes.</summary>
internal static class Identifiers
{
    private const int MaxNameLength = 200;

    // A class with one of these names would hide something that generated code uses.
    private static readonly string[] Reserved =
        ["Grammar", "Load", "Parser", "System", "CompiledParser", "CompilerServices", "InputException", "var"];

    /// <summary>Letters and digits stay, hyphens around them go, and other characters are named.</summary>
    public static string For(string label)
    {
        var text = label.Any(IsKept) ? label.Trim('-') : label;
        var name = text switch
        {
            "``" => "OpeningQuote",
            "''" => "ClosingQuote",
            "value__" => "value_",
            _ => string.Concat(text.Select(character => IsKept(character) ? $"{character}" : NameOf(character))),
        };
        return name.Length > 0 && SyntaxFacts.IsIdentifierStartCharacter(name[0]) ? name : $"_{name}";
    }

    public static string Escape(string name) =>
        SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None
            || SyntaxFacts.GetContextualKeywordKind(name) != SyntaxKind.None
            ? $"@{name}"
            : name;

    public static bool CanNameGrammar(string name) =>
        name.Length is > 0 and <= MaxNameLength && name.All(char.IsLetterOrDigit) && For(name) == name
        && !Reserved.Contains(name);

    public static string ForNamespace(string name)
    {
        var parts = name.Split('.').Select(part => string.Concat(part.Select(letter => IsKept(letter) ? letter : '_')));
        var joined = string.Join(".", parts.Select(part => Escape(For(part))));
        var hidesRuntime =
            Reserved.Any(type => $"{joined}.".StartsWith($"CompiledParser.{type}.", StringComparison.Ordinal));
        return name.Length is 0 or > MaxNameLength || hidesRuntime ? "CompiledParser" : joined;
    }

    private static bool IsKept(char character) => SyntaxFacts.IsIdentifierPartCharacter(character)
        && char.GetUnicodeCategory(character) != UnicodeCategory.Format;

    private static string NameOf(char character) => character switch
    {
        '$' => "Dollar",
        '#' => "Hash",
        ',' => "Comma",
        ':' => "Colon",
        ';' => "Semicolon",
        '.' => "Period",
        '*' => "Star",
        '+' => "Plus",
        '/' => "Slash",
        '-' or '^' => "_",
        _ => $"U{(int)character:X4}",
    };
}
