using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace ColorPipe.Tests;

/// <summary>The compiler opens all of a package's internals to a sibling or none. This holds each to those that it needs.</summary>
public class SharedInternalsTests
{
    [Theory]
    [InlineData("ColorPipe.Gpu", "")]
    [InlineData("ColorPipe.History", "")]
    [InlineData("ColorPipe.Media", "")]
    [InlineData("ColorPipe.Playback", "")]
    [InlineData("ColorPipe.Trials", "")]
    [InlineData("ColorPipe.Reports", "")]
    public void A_package_takes_only_the_listed_internal_types_of_its_siblings(string package, string allowed) =>
        Assert.True(allowed==string.Join(' ', InternalTypesUsedBy(Assembly.Load(package))),package+": "+string.Join(' ', InternalTypesUsedBy(Assembly.Load(package))));

    private static string[] InternalTypesUsedBy(Assembly package)
    {
        using var file = new PEReader(File.OpenRead(package.Location));
        return
        [
            .. file.GetMetadataReader().TypeReferences
                .Select(handle => package.ManifestModule.ResolveType(MetadataTokens.GetToken(handle)))
                .Where(type => type.Assembly != package && type.IsNotPublic)
                .Select(type => type.Name.Split('`')[0]).Distinct().Order(StringComparer.Ordinal),
        ];
    }
}
