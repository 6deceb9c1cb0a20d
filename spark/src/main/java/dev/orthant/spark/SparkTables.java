package dev.orthant.spark;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.execution.DatabaseTable;
import dev.orthant.sqlgen.translation.TableColumn;
import dev.orthant.sqlgen.translation.TableColumn.Form;
import dev.orthant.sqlgen.translation.TableReference;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalog.Table;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructField;

/** The columns of Spark's tables, in Orthant's types. */
final class SparkTables {
    /** Spark's own way to name files as a table. */
    static final String PARQUET = "parquet.";

    private SparkTables() {}

    static TableReference describe(SparkSession spark, DatabaseTable.Request request) {
        String name = request.name();
        List<String> path = name.startsWith(PARQUET)
                ? List.of("parquet", name.substring(PARQUET.length()))
                : List.of(name.split("\\.", -1));
        String table = path.map(Dialect.SPARK::quote).mkString(".");
        if (!name.startsWith(PARQUET) && !spark.catalog().tableExists(table)) {
            List<Table> tables = List.ofAll(spark.catalog().listTables().collectAsList());
            throw Names.unknown("table", name, tables.map(Table::name));
        }
        List<StructField> fields =
                List.of(spark.sql("SELECT * FROM " + table).schema().fields());
        List<String> names = fields.map(StructField::name);
        Function<StructField, TableColumn> column = field ->
                column(name, field, request.declared(field.name(), names).isDefined());
        return new TableReference(path, fields.toLinkedMap(StructField::name, column), Option.none(), Option.none());
    }

    private static TableColumn column(String table, StructField field, boolean declared) {
        BiFunction<Type, Form, TableColumn> as =
                (type, form) -> TableColumn.of(field.name(), type, form, field.nullable(), false);
        if (field.dataType() instanceof DecimalType decimal) {
            return as.apply(Type.decimal(decimal.precision(), decimal.scale()), Form.EXACT);
        }
        String type = field.dataType().typeName();
        return switch (type) {
            case "boolean" -> as.apply(Type.BOOLEAN, Form.EXACT);
            case "byte", "short", "integer" -> as.apply(Type.INTEGER, Form.NARROW_INTEGER);
            case "long" -> as.apply(Type.INTEGER, Form.EXACT);
            case "float" -> as.apply(Type.DOUBLE, Form.FLOAT_32);
            case "double" -> as.apply(Type.DOUBLE, Form.IEEE_DOUBLE);
            case "string" -> as.apply(Type.TEXT, Form.EXACT);
            case "date" -> as.apply(Type.DATE, Form.EXACT);
            case "timestamp_ntz" -> as.apply(Type.TIMESTAMP, Form.EXACT);
            case "timestamp" -> as.apply(Type.TIMESTAMP, Form.ZONED);
            default -> {
                if (!declared && !type.startsWith("string")) {
                    String subject = "The column " + Spelling.quoted(field.name()) + " of " + Spelling.quoted(table);
                    String problem = subject + " has the type " + type + ", which a cube cannot hold.";
                    throw ErrorCode.INVALID_TYPE.about(
                            field.name(), problem, "Declare it as text, or leave it out with a view.");
                }
                yield as.apply(Type.TEXT, type.startsWith("string") ? Form.COLLATED : Form.OTHER_TYPE);
            }
        };
    }
}
