namespace ColorPipe.Wording;

/// <summary>A check of conformance in words.</summary>
internal static class ConformText
{
    public static string Verdict(Conformance result)
    {
        var required = result.Rows.Where(row => !row.IsAdvisory).ToArray();
        int Count(CheckStatus status) => required.Count(row => row.Status == status);
        var room = result.Room == CinemaRoom.Review ? "a review room" : "a theatre";
        var opening = result.Verdict switch
        {
            ConformanceVerdict.Pass => $"Conforms as {room}",
            ConformanceVerdict.Fail => $"Does not conform as {room}",
            _ => $"Incomplete as a check of {room}",
        };
        return $"{opening}: of {required.Length} requirements, {Count(CheckStatus.Pass)} met, {Count(CheckStatus.Fail)} failed, "
            + $"{Count(CheckStatus.NotMeasured)} not measured.";
    }
}
