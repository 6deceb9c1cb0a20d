package dev.orthant.conformance.whole;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StructureTest {
    private static final String ROOT = "dev.orthant.";
    private static final List<String> LIBRARIES = List.of("algebra", "model", "dsl", "io", "parquet", "sqlgen");

    /** A package may use only those before it, so there is no cycle. */
    private static final List<String> ORDER =
            Stream.of("""
                    algebra.model algebra.value algebra.file algebra.column algebra.plan.expression algebra.plan
                    algebra.binding.lineage algebra.binding.syntax algebra.binding.warning algebra.binding
                    algebra.engine.kernel algebra.engine.aggregation
                    algebra.engine.streaming algebra.optimizer algebra.engine algebra.explain
                    algebra.storage.ubtree algebra.storage.materialized algebra algebra.internal
                    model.definition model.lowering model
                    dsl.syntax dsl
                    io.field io.infer io.read io.write io
                    parquet.format parquet.decode parquet.read parquet.write parquet
                    sqlgen.dialect sqlgen.tree sqlgen.translation sqlgen.execution sqlgen.jdbc sqlgen
                    cli""".split("\\s+", -1)).map(name -> ROOT + name).toList();

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importPaths(Stream.concat(LIBRARIES.stream(), Stream.of("cli"))
                    .map(module -> Path.of("..", module, "target/classes/dev"))
                    .toList());

    @Test
    void eachPackageUsesOnlyThoseBeforeIt() {
        assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
                .containsExactlyInAnyOrderElementsOf(ORDER);
        for (int index = 0; index < ORDER.size(); index++) {
            mayUse(ORDER.get(index), ORDER.subList(0, index + 1));
        }
    }

    @Test
    void scriptsAndTheCommandSeeNoPlanAndNoColumn() throws IOException {
        // `value` spells names and literals for messages.
        List<String> open = new ArrayList<>(exported());
        open.add(ROOT + "algebra.value");
        mayUse(
                ROOT + "dsl..",
                Stream.concat(open.stream(), Stream.of(ROOT + "dsl..")).toList());
        // The command checks scripts and views early, by means that are not worth promising to others.
        Stream.of("cli", "dsl.syntax", "io.read", "io.write").forEach(name -> open.add(ROOT + name));
        mayUse(ROOT + "cli", open);
    }

    @Test
    void onlyTheApiKnowsOfStorage() {
        classes()
                .that()
                .resideInAPackage(ROOT + "algebra.storage..")
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAnyPackage(ROOT + "algebra.storage..", ROOT + "algebra")
                .check(CLASSES);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(CLASSES.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .isNotEmpty()
                .doesNotHaveDuplicates();
    }

    /** The compiler cannot check such a call. Only users' records and a method of newer JDKs need one. */
    @Test
    void noMemberOfOurOwnIsReachedByReflection() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(RecordMaker|RecordReader|Console)(\\$.*)?")
                .should()
                .dependOnClassesThat(resideInAnyPackage("java.lang.reflect").or(type(MethodHandle.class)))
                .check(CLASSES);
    }

    private static void mayUse(String user, List<String> packages) {
        classes()
                .that()
                .resideInAPackage(user)
                .should()
                .onlyDependOnClassesThat(
                        resideInAnyPackage(packages.toArray(String[]::new)).or(resideOutsideOfPackage(ROOT + ".")))
                .check(CLASSES);
    }

    @Test
    void theApiNamesOnlyItsOwnTypesAndThoseOfTheJdk() throws IOException {
        List<String> exported = exported();
        List<JavaMember> members = api(exported)
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                        || member.getModifiers().contains(JavaModifier.PROTECTED))
                .toList();
        assertThat(members)
                .isNotEmpty()
                .allSatisfy(member -> assertThat(member.getAllInvolvedRawTypes())
                        .as(member.getFullName())
                        .allMatch(type -> type.isPrimitive()
                                || type.getPackageName().matches("javax?\\..*")
                                || (exported.contains(type.getPackageName()) && isVisible(type))));
    }

    @Test
    void eachExportedTypeHasJavadoc() throws IOException {
        for (JavaClass type : api(exported()).toList()) {
            String name = type.getName().replaceFirst("\\$.*", "");
            String module = name.substring(ROOT.length(), name.indexOf('.', ROOT.length()));
            assertThat(Path.of("..", module, "src/main/java", name.replace('.', '/') + ".java"))
                    .content()
                    .containsPattern("\\*/\\s+(@\\w+(\\(.*\\))?\\s+)*([a-z]+ )+" + type.getSimpleName() + "\\b");
        }
    }

    private static Stream<JavaClass> api(List<String> exported) {
        return CLASSES.stream().filter(type -> exported.contains(type.getPackageName()) && isVisible(type));
    }

    private static boolean isVisible(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(StructureTest::isVisible).orElse(true);
    }

    private static List<String> exported() throws IOException {
        List<String> packages = new ArrayList<>();
        for (String module : LIBRARIES) {
            Pattern.compile("exports ([\\w.]+);")
                    .matcher(Files.readString(Path.of("..", module, "src/main/java/module-info.java")))
                    .results()
                    .forEach(found -> packages.add(found.group(1)));
        }
        return packages;
    }
}
