package dev.orthant.dsl;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.syntax.OrthantParser.TypeContext;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.Token;

/** The types as scripts spell them. */
final class TypeNames {
    private static final List<String> NAMES =
            List.of("boolean", "integer", "decimal", "double", "text", "date", "timestamp");

    private TypeNames() {}

    static Type read(TranslationContext context, TypeContext written) {
        return context.within(written, () -> {
            String name = TranslationContext.name(written.name());
            Type type = type(name, written);
            if (written.precision != null && type.kind() != Type.Kind.DECIMAL) {
                throw ErrorCode.INVALID_TYPE.error("Only `decimal` takes digits.", "Write `" + type + "` alone.");
            }
            return type;
        });
    }

    private static Type type(String name, TypeContext written) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "boolean" -> Type.BOOLEAN;
            case "integer" -> Type.INTEGER;
            case "decimal" -> decimal(written);
            case "double" -> Type.DOUBLE;
            case "text" -> Type.TEXT;
            case "date" -> Type.DATE;
            case "timestamp" -> Type.TIMESTAMP;
            case "bool", "bit" -> throw foreign(name, "boolean");
            case "int", "bigint", "smallint", "long" -> throw foreign(name, "integer");
            case "numeric", "number", "money" -> throw foreign(name, "decimal(precision, scale)");
            case "float", "real" -> throw foreign(name, "double");
            case "string", "str", "varchar", "char" -> throw foreign(name, "text");
            case "datetime" -> throw foreign(name, "timestamp");
            default -> throw Names.unknown("type", name, NAMES);
        };
    }

    private static Type decimal(TypeContext written) {
        if (written.precision == null) {
            throw ErrorCode.INVALID_TYPE.error(
                    "A decimal needs its digits in all and those after the point, such as decimal(9, 2).");
        }
        return Type.decimal(digits(written.precision), written.scale == null ? 0 : digits(written.scale));
    }

    private static int digits(Token number) {
        try {
            return Integer.parseInt(number.getText());
        } catch (NumberFormatException tooLarge) {
            throw ErrorCode.INVALID_TYPE.error("A decimal has at most " + Type.MAX_PRECISION + " digits.");
        }
    }

    private static OrthantException foreign(String name, String ours) {
        return ErrorCode.UNKNOWN_NAME.about(
                name, "There is no type " + Spelling.quoted(name) + ".", "Write `" + ours + "`.");
    }
}
