using System.Diagnostics;
using ColorPipe.Media;

namespace ColorPipe.Tests;

/// <summary>A movie comes through with all its frames, its sound, its colour tags and its reel.</summary>
public sealed class MovieLabelTests : IDisposable
{
    private const string Grey = "-f lavfi -i color=gray:s=256x120:r=30000/1001:d=0.4";

    private readonly Darkroom _room = new();

    public void Dispose() => _room.Dispose();

    [SkippableFact]
    public void Short_sound_is_padded_and_the_reel_is_kept()
    {
        _room.Ffmpeg($"{Grey} -f lavfi -i sine=d=0.1:r=44100 -c:v prores -c:a pcm_s16le -timecode 01:00:00:00 "
            + "-metadata:s:v reel_name=A001C003 @a.mov");
        foreach (var name in (string[])["b.mxf", "b.mov"])
        {
            _room.Apply($"@a.mov -o @{name}").Succeeds();
            var streams = _room.Probe(name, "stream=codec_type,duration,nb_read_packets:stream_tags=reel_name");
            Assert.Contains("codec_type=video|duration=0.400400|nb_read_packets=12", streams);
            Assert.Contains("codec_type=audio|duration=0.400", streams);
            Assert.Contains("reel_name=A001C003", streams);
        }
    }

    [SkippableFact]
    public void A_movie_that_lacks_frames_is_not_kept()
    {
        var ffmpeg = Needs.Program("ffmpeg");
        if (OperatingSystem.IsWindows())
            throw new SkipException("The stand-in for ffmpeg is a shell script.");

        // It passes on three frames of 4 × 4 pixels in 10-bit planes, and takes the rest without a word.
        var standIn = _room.Scratch.Write("ffmpeg", $"#!/bin/sh\nhead -c 288 | '{ffmpeg}' \"$@\"\ncat >/dev/null\n");
        File.SetUnixFileMode(standIn, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        var start = new ProcessStartInfo(
            Run.ToolPath, _room.Words("apply --engine cpu --lut @identity.cube - --size 4x4 --pixel-format rgb24 -o @out/a.mkv"));
        start.Environment["PATH"] = $"{_room.Scratch.Folder}:{start.Environment["PATH"]}";
        Run.Process(start, new byte[5 * 48]).IsRefused("given 5 frames and wrote 3");
        Assert.Empty(Directory.GetFiles(_room["out"]));
    }

    /// <summary>By BT.2020's equations, the 10-bit codes 294, 387 and 960 are 100 % red.</summary>
    [SkippableFact]
    public void Tags_that_are_only_in_the_colr_atom_are_read_and_kept_while_they_are_true()
    {
        _room.Ffmpeg("-f lavfi -i color=s=32x32:d=0.04,format=yuv444p10le,geq=lum=294:cb=387:cr=960 -c:v prores_ks "
            + "-profile:v 4444 -movflags +write_colr @a.mov");
        var bytes = File.ReadAllBytes(_room["a.mov"]);
        var tags = bytes.AsSpan().IndexOf("colrnclc"u8) + 8;
        _room.Scratch.Write("a.mov", bytes.With(tags, 9, 2).With(tags + 2, 16, 2).With(tags + 4, 9, 2));

        Assert.DoesNotContain("matrix", _room.Apply("@a.mov -o @a.dpx").Succeeds().Error);
        Assert.All(_room.Values("a.dpx")[..3].Zip([1.0, 0, 0]), pair => Assert.Equal(pair.Second, pair.First, 0.003));
        _room.Apply("@a.mov -o @same.mov").Succeeds();
        Assert.Equal([0, 9, 0, 16, 0, 9], Colr("same.mov"));
        Assert.Contains("primaries are dropped", _room.Apply("@a.mov -o @mixed.mov", "rotation").Succeeds().Error);
        Assert.Equal([0, 2, 0, 2, 0, 9], Colr("mixed.mov"));
    }

    [SkippableFact]
    public void Primaries_and_transfer_are_tagged_with_the_codes_of_H_273()
    {
        Needs.Program("ffmpeg");
        Pictures.Noise(16, 16, SampleType.Bits10).Save(_room["a.dpx"]);
        _room.Apply("@a.dpx -o @a.mov --output-primaries p3-d65 --output-transfer hlg").Succeeds();
        Assert.Equal([0, 12, 0, 18, 0, 1], Colr("a.mov"));
        Assert.Contains(
            "color_transfer=arib-std-b67|color_primaries=smpte432",
            _room.Probe("a.mov", "stream=color_transfer,color_primaries"));
    }

    [Fact]
    public void Damaged_atoms_give_tags_or_none()
    {
        static byte[] Atom(string type, byte[] content) =>
            [.. new byte[4].With(0, (uint)content.Length + 8), .. type.Select(letter => (byte)letter), .. content];
        var entry = Atom("avc1", [.. new byte[78], .. Atom("colr", [.. "nclx"u8, 0, 1, 0, 13, 0, 6, 0x80])]);
        var table = Atom("minf", Atom("stbl", Atom("stsd", [.. new byte[8], .. entry])));
        var movie = Atom("moov", Atom("trak", Atom("mdia", [.. Atom("hdlr", [.. new byte[8], .. "vide"u8]), .. table])));
        ColourTags? Read(byte[] bytes) => ColrAtom.Read(new("mutant", new MemoryStream(bytes)));
        Assert.Equal(new ColourTags(1, 13, 6, VideoRange.Full), Read(movie));
        var mutants = from at in Enumerable.Range(0, movie.Length)
                      from value in (uint[])[0, 1, 9, 255]
                      select Read(movie.With(at, value, 1));
        Assert.Contains(null, mutants.ToList());
    }

    private byte[] Colr(string name)
    {
        var bytes = File.ReadAllBytes(_room[name]);
        return bytes.AsSpan(bytes.AsSpan().LastIndexOf("colrnclc"u8) + 8, 6).ToArray();
    }
}
