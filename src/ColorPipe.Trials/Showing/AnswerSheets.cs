using static System.Net.WebUtility;

namespace ColorPipe.Trials;

/// <summary>
/// A page that prints as a set of sheets for each viewer. It holds trial numbers and questions, and no condition.
/// </summary>
internal sealed class AnswerSheets(PlanSpec plan)
{
    public void Write(TextWriter page)
    {
        var title = HtmlEncode(plan.Protocol.Title);
        var mark = plan.Mark;
        page.WriteLine($"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{title}: answer sheets</title>
            <style>{Embedded.Text("sheets.css")}</style>
            """);
        var sittings = plan.Trials.GroupBy(trial => trial.Sitting).Select(trials => string.Concat(trials.Select(Trial))).ToList();
        var help = string.Concat(plan.Protocol.Questions.Where(question => question.Help is not null)
            .Select(question => question.Kind == QuestionKind.Artefact
                ? $"<p><b>Artefacts.</b> {HtmlEncode(question.Help)}</p>"
                : $"<p><b>{HtmlEncode(question.Text)}</b> {HtmlEncode(question.Help)}</p>"));
        var ruler = plan.Protocol.Questions.Any(question => question.Kind == QuestionKind.Slider)
            ? " Put a stroke across each line."
            : "";
        foreach (var viewer in plan.Viewers)
        {
            var seat = viewer.Distance is { } distance ? FormattableString.Invariant($"{distance} H") : "________";
            foreach (var (index, trials) in sittings.Index())
            {
                // A table's head is printed on every page, so that loose sheets can be told apart.
                page.WriteLine($"""
                    <table><thead><tr><th colspan="2">{title}<span>Viewer <b>{HtmlEncode(viewer.Name)}</b> · Seat {seat} ·
                    Sitting {index + 1} of {sittings.Count} · {mark}</span></th></tr></thead>
                    <tr><td colspan="2"><p>{HtmlEncode(plan.Protocol.Instructions)}{ruler}</p>{help}</td></tr>
                    {trials}</table>
                    """);
            }
        }
    }

    private static string Spans(IEnumerable<string> texts) =>
        string.Concat(texts.Select(text => $"<span>{HtmlEncode(text)}</span>"));

    private static string Blank(Question question) => question.Kind switch
    {
        QuestionKind.Text => "<div class=\"lines\"></div>",
        QuestionKind.Slider => FormattableString.Invariant(
            $"<div class=\"ruler\"><i>{question.Least}</i><div>{Spans(question.Labels)}</div><i>{question.Most}</i></div>"),
        _ => "<div class=\"boxes\">" + string.Concat(question.Choices.Select(choice =>
            $"<span><i>{(question.Kind == QuestionKind.Preference ? "" : choice.Value)}</i>{HtmlEncode(choice.Label)}</span>"))
            + "</div>",
    };

    private string Trial(PlannedTrial trial)
    {
        var hint = plan.ClipOf(trial).Hint is { } text ? $"<p><b>{HtmlEncode(text)}</b></p>" : "";
        var questions = plan.QuestionsOf(trial).Select(question =>
            $"<section><div>{HtmlEncode(question.Text)} <small>{HtmlEncode(question.Id)}</small></div>"
            + $"{Blank(question)}</section>");
        var training = trial.Role == ScoreRole.Training ? "<small>training</small>" : "";
        return $"<tr><th>{trial.Number}{training}</th><td>{hint}{string.Concat(questions)}</td></tr>\n";
    }
}
