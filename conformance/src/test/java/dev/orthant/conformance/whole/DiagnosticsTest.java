package dev.orthant.conformance.whole;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.OrthantException;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DiagnosticsTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importPaths(Stream.of("algebra", "model", "dsl", "io", "parquet", "sqlgen", "cli")
                    .map(module -> Path.of("..", module, "target/classes/dev"))
                    .toList());

    /** Code that decides by the wording of a message breaks when that changes. It should go by code and subject. */
    @Test
    void onlyClassesThatPassAMessageOnReadIt() {
        assertThat(users(access ->
                        Set.of("problem", "getMessage", "message", "hints").contains(access.getName())))
                .contains("ErrorCode")
                .isSubsetOf(
                        "Description",
                        "Diagnostic",
                        "DisplayOptions",
                        "ErrorCode",
                        "FactColumns",
                        "ColumnNames",
                        "JavaFunction",
                        "LetBindings",
                        "ModelDescription",
                        "ModelTranslator",
                        "OrthantException",
                        "PipelineTranslator",
                        "ResultCollector",
                        "SqlCommand",
                        "UsageException",
                        "WarningCode",
                        // It searches the text of an error that a host made.
                        "SourceTranslator");
    }

    @Test
    void onlyTheModelMakesAnErrorWithoutACode() {
        // The model's package comes before that of the codes. An exception calls the constructor of its superclass.
        assertThat(users(access -> access.getTarget().getFullName().contains("Exception.<init>(java.lang.String")))
                .containsOnly("Schema", "Type", "QueryException", "DataException", "LimitException");
    }

    /** The classes that use such a member of an error or of a diagnostic. */
    private static Stream<String> users(Predicate<JavaAccess<?>> wanted) {
        return CLASSES.stream()
                .flatMap(type -> type.getAccessesFromSelf().stream())
                .filter(access -> access.getTargetOwner().isAssignableTo(OrthantException.class)
                        || access.getTargetOwner().isAssignableTo(Diagnostic.class))
                .filter(wanted)
                .map(access -> access.getOriginOwner().getSimpleName())
                .distinct();
    }
}
