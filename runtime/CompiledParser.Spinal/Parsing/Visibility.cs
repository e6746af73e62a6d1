namespace CompiledParser.Spinal;

/// <summary>A word of a treelet that a neighbouring treelet's root can join.</summary>
/// <param name="Main">The word's own part of the treelet.</param>
/// <param name="Parent">Its head, if it has one yet.</param>
/// <param name="Link">How it joins that head.</param>
internal readonly record struct Site(Treelet Main, Treelet? Parent = null, Link Link = Link.None);

/// <summary>
/// Which words of a treelet are open to its neighbours, and by which links (Shen 2006, 3.4 and 4.4.1).
/// </summary>
internal static class Visibility
{
    private const int Attachments =
        (1 << (int)Link.ToClause) | (1 << (int)Link.ToVerbPhrase) | (1 << (int)Link.ToPhrase);
    private const int Adjunctions = (1 << (int)Link.AdjoinClause) | (1 << (int)Link.AdjoinVerbPhrase);
    private const int Conjunction = 1 << (int)Link.Conjoin;
    private const int Connection = 1 << (int)Link.Connect;

    public static void FromLeft(Treelet root, List<Site> sites)
    {
        for (var site = new Site(root); ; site = new Site(site.Main.Left.Tree, site.Main, site.Main.Left.Link))
        {
            sites.Add(site);
            if (site.Main.Left is null)
            {
                return;
            }
        }
    }

    /// <summary>The right edge, and each adjunct from the left that can still wrap around its host.</summary>
    public static void FromRight(Site site, List<Site> sites)
    {
        sites.Add(site);
        var main = site.Main;
        for (var side = main.Has(Link.AdjoinClause) && !main.Has(Link.Conjoin) ? main.Left : null;
            side is not null;
            side = side.Inner)
        {
            if (side.Link != Link.AdjoinClause)
            {
                continue;
            }

            if (side.Tree.Last < main.Position)
            {
                sites.Add(new Site(side.Tree, main, side.Link));
            }
            else if (side.Tree.Last == main.Last)
            {
                FromRight(new Site(side.Tree, main, side.Link), sites);
                return;
            }
            else
            {
                break;
            }
        }

        if (main.Right is { } right && right.Tree.Last == main.Last)
        {
            FromRight(new Site(right.Tree, main, right.Link), sites);
        }
    }

    /// <summary>A bit for each link that the structure allows, whatever the spines.</summary>
    public static int LinksOf(in Site site, Treelet dependent)
    {
        var fromRight = dependent.Position > site.Main.Position;
        var links = Attachments | Adjunctions | (fromRight ? Conjunction : Connection);
        links &= (dependent.Links & (Adjunctions | Conjunction | Connection)) == 0 ? ~0 : ~Adjunctions;
        links &= site.Link is Link.AdjoinClause or Link.AdjoinVerbPhrase ? Attachments : ~0;
        links &= !fromRight && site.Main.Has(Link.Connect) ? Connection : ~0;
        return links & (fromRight && site.Main.Has(Link.Conjoin) ? Conjunction : ~0);
    }

    /// <summary>A bit for each link that two predicted spines allow.</summary>
    public static int LinksOf(Shape main, Shape dependent) => (main, dependent) switch
    {
        (Shape.Clause, Shape.AuxiliaryClause) => 1 << (int)Link.AdjoinClause,
        (Shape.Clause, Shape.AuxiliaryVerbPhrase) => 1 << (int)Link.AdjoinVerbPhrase,
        (Shape.Bare, _) or (_, > Shape.Clause) => 0,
        (Shape.Phrase, _) => 1 << (int)Link.ToPhrase,
        (Shape.Clause, _) => Attachments | Connection | (dependent == Shape.Clause ? Conjunction : 0),
        (Shape.AuxiliaryClause, _) => Attachments & ~(1 << (int)Link.ToPhrase),
        _ => 1 << (int)Link.ToVerbPhrase,
    };
}
