package dev.orthant.examples;

import static dev.orthant.algebra.Keys.rollup;

import dev.orthant.algebra.Key;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import dev.orthant.io.View;
import dev.orthant.model.Model;
import dev.orthant.model.Question;
import java.util.List;
import java.util.Map;

/**
 * A cross tab with totals, as a web form asks for it. Its strings are only looked up in the model or read as values, so
 * they may come from anyone. A wrong one throws an {@code OrthantException} whose message can be shown to them.
 *
 * @param rows fields, such as {@code kind} or {@code origin.district}
 * @param filters the values to keep, by field
 */
public record RequestedReport(
        List<String> rows, List<String> columns, List<String> measures, Map<String, List<String>> filters) {
    public View run(Model model) {
        Question question = model.question();
        for (Map.Entry<String, List<String>> filter : filters.entrySet()) {
            question = question.where(model.filter(filter.getKey(), filter.getValue()));
        }
        Member[] members = measures.stream().map(model::measure).toArray(Member[]::new);
        Query answer =
                question.by(totalled(model, rows), totalled(model, columns)).aggregate(members);
        return columns.isEmpty() ? View.of(answer.run()) : View.of(answer.run()).pivot(columns);
    }

    private static Key totalled(Model model, List<String> fields) {
        return rollup(fields.stream().map(name -> model.field(name).as(name)).toArray(Key[]::new));
    }
}
