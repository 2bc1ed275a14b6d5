using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>One point of the Gaussian process: the repeats of a patch or, in a very large chart, a few close patches.</summary>
/// <param name="Place">Where it lies along the axes of the <see cref="ResidualField"/>.</param>
/// <param name="Members">The indices of its readings.</param>
/// <param name="Colours">How many different drives they have.</param>
internal sealed record Site(double[] Place, int[] Members, int Colours)
{
    // The process costs the cube of this. Beyond it, more patches lower each site's noise in place of adding sites.
    private const int Most = 1600;

    public static Site[] Gather(Rgb[] drives)
    {
        var sites = Enumerable.Range(0, drives.Length).GroupBy(index => drives[index])
            .Select(group => new Site(ResidualField.Place(group.Key), [.. group], 1)).ToArray();
        if (sites.Length <= Most)
            return sites;
        var nearest = NearestCentres(Array.ConvertAll(sites, site => new Vector3D(site.Place[0], site.Place[1], site.Place[2])));
        return [.. Enumerable.Range(0, sites.Length).GroupBy(index => nearest[index], index => sites[index]).Select(Merge)];
    }

    /// <summary>Spreads centres by always taking the point farthest from those so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] NearestCentres(Vector3D[] points)
    {
        var nearest = new int[points.Length];
        var distances = new double[points.Length];
        Array.Fill(distances, double.MaxValue);
        for (int centre = 0, next = 0; centre < Most; centre++)
        {
            var at = points[next];
            var farthest = -1.0;
            for (var i = 0; i < points.Length; i++)
            {
                var distance = (points[i] - at).LengthSquared;
                if (distance < distances[i])
                {
                    distances[i] = distance;
                    nearest[i] = centre;
                }

                if (distances[i] > farthest)
                {
                    farthest = distances[i];
                    next = i;
                }
            }
        }

        return nearest;
    }

    private static Site Merge(IEnumerable<Site> close)
    {
        int[] members = [.. close.SelectMany(site => site.Members)];
        var place = new double[ResidualField.Axes];
        foreach (var site in close)
            Spans.AddScaled(site.Place, site.Members.Length / (double)members.Length, place);
        return new(place, members, close.Count());
    }
}
