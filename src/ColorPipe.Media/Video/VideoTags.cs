namespace ColorPipe.Media;

/// <summary>The primaries that a movie is tagged with.</summary>
public enum VideoPrimaries
{
    /// <summary>ITU-R BT.709, which are also sRGB's.</summary>
    Bt709,

    /// <summary>ITU-R BT.601 for 625 lines.</summary>
    Bt601Pal,

    /// <summary>ITU-R BT.601 for 525 lines.</summary>
    Bt601Ntsc,

    /// <summary>ITU-R BT.2020 and BT.2100.</summary>
    Bt2020,

    /// <summary>P3 with the DCI white, SMPTE RP 431-2.</summary>
    P3Dci,

    /// <summary>P3 with a D65 white, SMPTE EG 432-1.</summary>
    P3D65,

    /// <summary>CIE XYZ, SMPTE ST 428-1.</summary>
    Xyz,
}

/// <summary>The transfer function that a movie is tagged with.</summary>
public enum VideoTransfer
{
    /// <summary>ITU-R BT.709: the tag of pictures for a BT.1886 display.</summary>
    Bt709,

    /// <summary>IEC 61966-2-1.</summary>
    Srgb,

    /// <summary>A display gamma of 2.2.</summary>
    Gamma22,

    /// <summary>Linear light.</summary>
    Linear,

    /// <summary>SMPTE ST 2084.</summary>
    Pq,

    /// <summary>Hybrid log-gamma, ITU-R BT.2100.</summary>
    Hlg,

    /// <summary>The gamma of 2.6 of SMPTE ST 428-1.</summary>
    Dcdm,
}
