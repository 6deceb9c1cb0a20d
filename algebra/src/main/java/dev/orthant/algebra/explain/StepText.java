package dev.orthant.algebra.explain;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Elements;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.function.Function;

/**
 * Steps as a script writes them.
 *
 * @param cubes the name that the other cube of a step goes by in the script
 */
record StepText(UnresolvedExpressionText terms, Function<Pipeline, String> cubes) {
    String of(Step step) {
        if (step instanceof Step.Dimensions dimensions) {
            return dimensions.names().map(UnresolvedExpressionText::name).mkString("dimensions (", ", ", ")");
        } else if (step instanceof Step.Push push) {
            return "push " + UnresolvedExpressionText.name(push.dimension()) + as(push.member());
        } else if (step instanceof Step.Pull pull) {
            return "pull " + UnresolvedExpressionText.name(pull.member())
                    + (pull.member().text().equals(pull.dimension().text()) ? "" : as(pull.dimension()));
        } else if (step instanceof Step.Destroy destroy) {
            return "destroy " + UnresolvedExpressionText.name(destroy.dimension());
        } else if (step instanceof Step.Filtering filtering) {
            return filtering(filtering);
        } else if (step instanceof Step.Merge merge) {
            return words(
                    "merge",
                    merge.mappings()
                            .map(each -> UnresolvedExpressionText.name(each.dimension()) + " to "
                                    + terms.of(each.expression()) + as(each.name()))
                            .mkString(", "),
                    elements(merge.elements()));
        } else if (step instanceof Step.By by) {
            return words("by", keys(by.keys()), elements(by.elements()));
        } else if (step instanceof Step.Drill drill) {
            return "drill " + (drill.keys().isEmpty() ? "()" : keys(drill.keys()));
        } else if (step instanceof Step.Binary binary) {
            return words(
                    binary.pairing().spelling(),
                    cubes.apply(binary.other()),
                    binary.on().isEmpty() ? "" : binary.on().map(this::pair).mkString("on ", ", ", ""),
                    binary.elements().map(this::elements).getOrElse(""));
        } else if (step instanceof Step.Derive derive) {
            return "derive " + members(derive.members());
        } else if (step instanceof Step.Select select) {
            return "select " + members(select.members());
        } else if (step instanceof Step.Rename rename) {
            // No script can rename nothing, and to derive nothing is the same.
            return rename.renamings().isEmpty()
                    ? "derive {}"
                    : rename.renamings()
                            .map(each -> UnresolvedExpressionText.name(each.from()) + as(each.to()))
                            .mkString("rename ", ", ", "");
        }
        Step.Fill fill = (Step.Fill) step;
        return words(
                "fill",
                UnresolvedExpressionText.name(fill.dimension()),
                fill.period()
                        .map(period -> "every " + period.name().toLowerCase(Locale.ROOT))
                        .getOrElse(""),
                fill.members().isEmpty() ? "" : members(fill.members()));
    }

    private String filtering(Step.Filtering step) {
        if (step instanceof Step.Restrict restrict) {
            return "restrict " + terms.of(restrict.condition());
        } else if (step instanceof Step.RestrictToExtreme restrict) {
            return "restrict " + UnresolvedExpressionText.name(restrict.dimension())
                    + (restrict.greatest() ? " to top " : " to bottom ") + restrict.count();
        } else if (step instanceof Step.RestrictDomain restrict) {
            return "restrict " + UnresolvedExpressionText.name(restrict.dimension())
                    + " to <a Java function of its domain>";
        } else if (step instanceof Step.Where where) {
            return "where " + terms.of(where.condition());
        }
        Step.Top top = (Step.Top) step;
        String score = terms.of(top.score());
        // In `-1 per (d)`, the sign would not be read as part of the number.
        boolean signed = !top.per().isEmpty() && score.contains("-");
        return (top.descending() ? "top " : "bottom ") + top.count() + " by " + (signed ? "(" + score + ")" : score)
                + (top.per().isEmpty() ? "" : terms.per(top.per())) + (top.withTies() ? " with ties" : "");
    }

    private static String words(String... parts) {
        return List.of(parts).filter(part -> !part.isEmpty()).mkString(" ");
    }

    private static String as(UnresolvedExpression.Name name) {
        return " as " + UnresolvedExpressionText.name(name);
    }

    private static String as(Option<UnresolvedExpression.Name> name) {
        return name.map(given -> as(given)).getOrElse("");
    }

    private String keys(List<KeyClause> keys) {
        return keys.map(this::key).mkString(", ");
    }

    private String key(KeyClause key) {
        if (key instanceof KeyClause.Single single) {
            return terms.of(single.expression()) + as(single.name());
        }
        KeyClause.Compound compound = (KeyClause.Compound) key;
        return (compound.form() == KeyClause.Form.TOGETHER
                        ? ""
                        : compound.form().name().toLowerCase(Locale.ROOT)) + "(" + keys(compound.parts()) + ")";
    }

    private String pair(Step.Pair pair) {
        boolean bare = pair.left().bare() instanceof UnresolvedExpression.Name
                && terms.of(pair.left()).equals(terms.of(pair.right()));
        return terms.of(
                        bare
                                ? pair.left()
                                : new UnresolvedExpression.Apply(Scalar.EQUAL, List.of(pair.left(), pair.right())))
                + as(pair.name());
    }

    private String elements(Elements elements) {
        return elements instanceof Elements.Members members
                ? members(members.assignments())
                : ((Elements.Combining) elements)
                        .function()
                        .members()
                        .map(member -> UnresolvedExpressionText.name(member.name()))
                        .mkString("<a Java function giving {", ", ", "}>");
    }

    private String members(List<Assignment> members) {
        List<String> parts = members.map(member -> {
            String name = UnresolvedExpressionText.name(member.name());
            String value = terms.of(member.expression());
            return member.expression().bare() instanceof UnresolvedExpression.Name && value.equals(name)
                    ? name
                    : name + " = " + value;
        });
        return parts.isEmpty() ? "{}" : parts.mkString("{ ", ", ", " }");
    }
}
