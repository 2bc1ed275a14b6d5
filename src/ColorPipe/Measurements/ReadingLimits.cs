using static System.FormattableString;

namespace ColorPipe;

/// <summary>What every fit and check asks of its readings, whether they came from a file or from a program.</summary>
internal static class ReadingLimits
{
    private const int MostPatches = 200_000;

    // In cd/m²: several hundred times the sun. Squares of more could overflow.
    private const double MostLight = 1e12;

    // In drive: rounding in a file may leave a patch this far outside 0 to 1.
    private const double DriveSlack = 0.01;

    /// <param name="patches">The readings that will be used.</param>
    /// <param name="source">Their file.</param>
    /// <param name="job">What they are for, such as "a fit".</param>
    public static void Require(IReadOnlyList<Patch> patches, string source, string job)
    {
        if (patches.Count > MostPatches)
        {
            throw new ColorPipeException(
                source, null, Invariant($"there are {patches.Count} patches, above the limit of {MostPatches} for {job}."));
        }

        foreach (var patch in patches)
        {
            var isFinite = ((Vector3D)patch.Xyz).Length < MostLight;
            var isInCube = ((Vector3D)patch.Rgb - patch.Rgb.Clamp()).Length < DriveSlack;
            if (!isFinite || !isInCube)
                throw new ColorPipeException(source, patch.Line, "a reading must be finite, and its drive must run from 0 to 1.");
        }
    }
}
