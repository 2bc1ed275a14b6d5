using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using System.Xml.Linq;

namespace ColorPipe.Tests;

/// <summary>Small measurement files of one simulated display, in each format, and the means to read them.</summary>
internal static class Readings
{
    public const string Csv = """
        R,G,B,X,Y,Z
        255,255,255,190.5,200,217.75
        255,0,0,82.5,42.5,3.875
        0,51,0,2.25,4.5,0.75
        0,0,0,0.125,0.125,0.25

        """;

    public const string Ti3 = """
        CTI3
        # simulated
        CREATED "Wed Jun  4 03:24:05 2025"
        TARGET_INSTRUMENT "Probe #2"
        LUMINANCE_XYZ_CDM2 "190.5 200 217.75"
        NORMALIZED_TO_Y_100 "YES"
        BEGIN_ARGYLL_COLPROF_ARGS
        -v -M "Screen 1" -C "an open quote
        BEGIN_DATA
        END_ARGYLL_COLPROF_ARGS
        NUMBER_OF_FIELDS 7
        BEGIN_DATA_FORMAT
        SAMPLE_ID RGB_R RGB_G RGB_B XYZ_X XYZ_Y XYZ_Z
        END_DATA_FORMAT
        NUMBER_OF_SETS 4
        BEGIN_DATA
        1 100 100 100 95.25 100 108.875
        2 100 0 0 41.25 21.25 1.9375
        3 0 20 0 1.125 2.25 0.375
        4 0 0 0 0.0625 0.0625 0.125
        END_DATA
        CAL
        BEGIN_DATA_FORMAT
        RGB_I RGB_R RGB_G RGB_B
        END_DATA_FORMAT
        NUMBER_OF_SETS 2
        BEGIN_DATA
        0 0 0 0
        1 1 1 1
        END_DATA

        """;

    public static readonly Patch[] Patches =
    [
        new(new(1, 1, 1), new(190.5, 200, 217.75)),
        new(new(1, 0, 0), new(82.5, 42.5, 3.875)),
        new(new(0, 0.2, 0), new(2.25, 4.5, 0.75)),
        new(new(0, 0, 0), new(0.125, 0.125, 0.25)),
    ];

    public static string Bcs => "<builder_color_space name='Screen 1'><data frames='4'>\n"
        + Rows((_, c, v) => $"""
            <patch><stimuli><red>{c.R}</red><green>{c.G}</green><blue>{c.B}</blue></stimuli>
            <results><XYZ><X>{v.X}</X><Y>{v.Y}</Y><Z>{v.Z}</Z></XYZ></results></patch>
            """)
        + "</data></builder_color_space>";

    /// <summary>In two rounds, with the targets apart from the measurements and in reverse order.</summary>
    public static string Cxf => InCxf(
        Rows((i, _, v) => $"""
            <Object ObjectType="{(i < 2 ? "" : "Opt")}Measurement" Name="M{i % 2}">
            <ColorValues><ColorCIEXYZ><X>{v.X}</X><Y>{v.Y}</Y><Z>{v.Z}</Z></ColorCIEXYZ></ColorValues></Object>
            """)
        + string.Join('\n', Rows((i, c, _) => $"""
            <Object ObjectType="{(i < 2 ? "" : "Opt")}Target" Name="T{i % 2}">{CxfDrive(c)}</Object>
            """).Split('\n').Reverse()));

    public static string CxfDrive(Rgb c) => FormattableString.Invariant(
        $"<DeviceColorValues><ColorRGB><R>{c.R * 255}</R><G>{c.G * 255}</G><B>{c.B * 255}</B></ColorRGB></DeviceColorValues>");

    public static string InCxf(string objects, string specification = "") => $"""
        <CxF xmlns="http://colorexchangeformat.com/CxF3-core"><Resources><ObjectCollection>
        {objects}</ObjectCollection><ColorSpecificationCollection><ColorSpecification Id="s">{specification}
        </ColorSpecification></ColorSpecificationCollection></Resources></CxF>
        """;

    /// <summary>A line for each of <see cref="Patches"/>.</summary>
    public static string Rows(Func<int, Rgb, Xyz, FormattableString> row) =>
        string.Concat(Patches.Select((patch, i) => FormattableString.Invariant(row(i, patch.Rgb, patch.Xyz)) + "\n"));

    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    public static MeasurementSet Read(string text, MeasurementReadOptions? options = null) => Read(Bytes(text), options);

    public static MeasurementSet Read(byte[] bytes, MeasurementReadOptions? options = null) =>
        MeasurementFile.Read("file", bytes, options ?? new());

    public static void IsRefused(string text, params string[] words) => IsRefused(() => Read(text), words);

    public static void IsRefused(Func<object?> read, params string[] words)
    {
        var message = Assert.Throws<ColorPipeException>(read).Message;
        Assert.All(words, word => Assert.Contains(word, message, StringComparison.Ordinal));
        Assert.DoesNotContain('\n', message);
    }

    public static void IsTheDisplay(MeasurementSet set, double tolerance = 1e-9)
    {
        Assert.False(set.IsRelative);
        AreSame(Patches, set.Patches, tolerance);
    }

    public static void AreSame(IReadOnlyList<Patch> expected, IReadOnlyList<Patch> actual, double tolerance = 1e-9)
    {
        Assert.Equal(expected.Count, actual.Count);
        foreach (var (want, got) in expected.Zip(actual))
        {
            Assert.InRange(((Vector3D)want.Rgb - got.Rgb).Length, 0, tolerance);
            Assert.InRange(((Vector3D)want.Xyz - got.Xyz).Length, 0, tolerance);
        }
    }

    /// <summary>A profile with one tag.</summary>
    public static byte[] Icc(string signature, byte[] tag)
    {
        byte[] bytes = [.. new byte[144], .. tag];
        "acsp"u8.CopyTo(bytes.AsSpan(36));
        Bytes(signature).CopyTo(bytes, 132);
        foreach (var (offset, value) in new[] { (0, bytes.Length), (128, 1), (136, 144), (140, tag.Length) })
            BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(offset), value);
        return bytes;
    }

    public static byte[] IccWithTarg(string text) => Icc("targ", Bytes($"text\0\0\0\0{text}\0"));

    public static byte[] IccWithCxf(byte[] xml, int copies = 1)
    {
        using var tag = new MemoryStream();
        tag.Write("ZXML\0\0\0\0\0\0\0\u0001"u8);
        using (var deflating = new ZLibStream(tag, CompressionLevel.Fastest, leaveOpen: true))
        {
            for (var i = 0; i < copies; i++)
                deflating.Write(xml);
        }

        return Icc("CxF ", tag.ToArray());
    }

    /// <summary>A workbook with a sheet for each CSV text, named S1, S2 and so on.</summary>
    public static byte[] Xlsx(params string[] sheets)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        var numbers = Enumerable.Range(1, sheets.Length).ToList();
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Links}'><sheets>"
                + string.Concat(numbers.Select(n => $"<sheet name='S{n}' sheetId='{n}' r:id='r{n}'/>")) + "</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + string.Concat(numbers.Select(n => $"<Relationship Id='r{n}' Type='{Links}/worksheet' Target='s{n}.xml'/>"))
                + "</Relationships>");
            foreach (var n in numbers)
            {
                var rows = sheets[n - 1].Split('\n').Select(line => $"<row>{string.Concat(line.Split(',').Select(Cell))}</row>");
                Add($"xl/s{n}.xml", $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(rows)}</sheetData></worksheet>");
            }

            void Add(string name, string xml)
            {
                var entry = zip.CreateEntry(name, CompressionLevel.NoCompression);
                entry.LastWriteTime = new(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var stream = entry.Open();
                stream.Write(Bytes(xml));
            }
        }

        return bytes.ToArray();

        static string Cell(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out _)
            ? $"<c><v>{text}</v></c>"
            : $"<c t='inlineStr'><is><t>{new XText(text)}</t></is></c>";
    }
}
