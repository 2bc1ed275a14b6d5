using System.Runtime.CompilerServices;

namespace ColorPipe;

/// <summary>Between a target's drive and the codes that a LUT gives for it.</summary>
/// <param name="range">The range of the codes.</param>
/// <param name="curves">The target's video-card curves, where the LUT holds them and the card does not.</param>
internal sealed class DriveCodes(CodeRange range, VideoCardCurves? curves)
{
    private readonly LutOperation? _beforeCurves = curves is null ? null : Inverse(curves);

    /// <summary>The codes of a look with these options.</summary>
    public static DriveCodes Of(CodeRange range, ColourDevice target, LookOptions options) =>
        new(range, options.VideoCard == VideoCardMapping.Fold ? target.VideoCardCurves : null);

    /// <summary>A node beyond legal black or white overshoots the curves by as much as it overshoots the drive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D Encode(Vector3D drive) =>
        range.Encode(curves is null ? drive : curves.Apply(drive.AsRgb()) + (drive - drive.AsRgb().Clamp()));

    /// <summary>The drive that the card would have turned into these codes, which is what the target's model knows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Rgb Decode(Rgb codes)
    {
        var sent = range.Decode(codes).AsRgb();
        return _beforeCurves is null ? sent : _beforeCurves.Apply(sent, default);
    }

    private static LutOperation Inverse(VideoCardCurves curves) =>
        new Table1D(Entries.Sample(curves.Count, entry => curves.Entries[entry]), Domain.Unit).Invert()
            ?? throw new ColorPipeException($"One of the target's video-card curves is flat; leave out {Settings.FoldCurves}.");
}
