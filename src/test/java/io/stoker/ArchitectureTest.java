package io.stoker;

import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.targetOwner;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;
import io.stoker.kafka.Topic;
import io.stoker.rolling.state.KeyPrefix;
import io.stoker.rolling.state.PlantHeader;
import io.stoker.rolling.state.TypedStore;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

@AnalyzeClasses(packages = "io.stoker", importOptions = ImportOption.DoNotIncludeTests.class)
class ArchitectureTest {
    private static final List<String> LAYERS =
            List.of("model", "solve", "format", "rolling", "analysis", "bench", "kafka", "web", "cli");

    private static final List<String> ROLLING =
            List.of("problem", "state", "demand", "floor", "position", "plan", "engine");

    private static final int MOST_IN_A_CYCLE = 12;
    private static final int MOST_IN_A_PACKAGE = 40;

    /** Released types keep their old places by forwarding to the new ones. The compiler lets no source call them. */
    private static final DescribedPredicate<JavaClass> FORWARDS = DescribedPredicate.describe(
            "a deprecated forwarder, or a record that has one",
            type -> type.isAnnotatedWith(Deprecated.class)
                    || type.getMethods().stream().anyMatch(method -> method.isAnnotatedWith(Deprecated.class)));

    @ArchTest
    static final ArchRule NO_CYCLES = slices().matching("io.stoker.(**)")
            .should()
            .beFreeOfCycles()
            .ignoreDependency(FORWARDS, resideInAnyPackage(rollingPackages(0)));

    @ArchTest
    static final ArchRule STORED_STATE_IS_PRIVATE = fields().that()
            .haveRawType(TypedStore.class)
            .or()
            .areDeclaredIn(PlantHeader.class)
            .and()
            .areNotStatic()
            .should()
            .bePrivate();

    @ArchTest
    static final ArchRule THE_CORE_KNOWS_NO_FRAMEWORK = noClasses()
            .that()
            .resideInAnyPackage(packages(LAYERS.subList(0, LAYERS.indexOf("kafka"))))
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage("io.quarkus..", "jakarta..", "org.apache.kafka..", "kafka..", "picocli..");

    @ArchTest
    static final ArchRule TOPICS_ARE_NAMED_BY_THE_SETTINGS = noClasses()
            .should()
            .accessTargetWhere(target(name("topicName")).and(targetOwner(equivalentTo(Topic.class))))
            .because("Topic.topicName() ignores stoker.prefix; ServiceSettings.topic(Topic) has it");

    @ArchTest
    static void eachLayerUsesOnlyThoseBeforeIt(JavaClasses classes) {
        for (int n = 0; n + 1 < LAYERS.size(); n++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(n, n + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(n + 1, LAYERS.size())))
                    .check(classes);
        }
    }

    @ArchTest
    static void eachPartOfRollingUsesOnlyThoseBeforeIt(JavaClasses classes) {
        for (int n = 0; n + 1 < ROLLING.size(); n++) {
            noClasses()
                    .that()
                    .resideInAPackage("io.stoker.rolling." + ROLLING.get(n))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(rollingPackages(n + 1))
                    .check(classes);
        }
    }

    @ArchTest
    static void onlyForwardersReachFromTheMessagesToTheRules(JavaClasses classes) {
        assertThat(classes.getPackage("io.stoker.rolling").getClasses().stream()
                        .filter(type -> !type.isAnnotatedWith(Deprecated.class))
                        .flatMap(type -> type.getAccessesFromSelf().stream())
                        .filter(access -> resideInAnyPackage(rollingPackages(0)).test(access.getTargetOwner())))
                .allMatch(access -> access.getOrigin().isAnnotatedWith(Deprecated.class));
    }

    @ArchTest
    static void eachKindOfStoredRecordBelongsToOneClass(JavaClasses classes) {
        for (KeyPrefix prefix : KeyPrefix.values()) {
            assertThat(classes.get(KeyPrefix.class).getField(prefix.name()).getAccessesToSelf().stream()
                            .map(access -> outermost(access.getOriginOwner()))
                            .filter(type -> !type.equals(KeyPrefix.class.getName()))
                            .distinct())
                    .as("the classes that name %s", prefix)
                    .hasSize(1);
        }
    }

    @ArchTest
    static void noPackageIsLarge(JavaClasses classes) {
        assertThat(classes.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
                .allSatisfy((name, files) -> assertThat(files).as(name).isLessThanOrEqualTo(MOST_IN_A_PACKAGE));
    }

    @ArchTest
    static void noCycleOfClassesIsLarge(JavaClasses classes) {
        Map<String, Set<String>> uses = new HashMap<>();
        classes.forEach(type -> type.getDirectDependenciesFromSelf()
                .forEach(use -> uses.computeIfAbsent(outermost(type), name -> new HashSet<>())
                        .add(outermost(use.getTargetClass()))));
        Map<String, Set<String>> reaches = new HashMap<>();
        uses.keySet().forEach(name -> reaches.put(name, reachedFrom(name, uses)));
        reaches.forEach((name, reached) -> assertThat(reached.stream()
                        .filter(other -> reaches.getOrDefault(other, Set.of()).contains(name)))
                .as("the cycle that has %s", name)
                .hasSizeLessThanOrEqualTo(MOST_IN_A_CYCLE));
    }

    private static Set<String> reachedFrom(String start, Map<String, Set<String>> uses) {
        Set<String> reached = new HashSet<>();
        Deque<String> next = new ArrayDeque<>(List.of(start));
        while (!next.isEmpty()) {
            uses.getOrDefault(next.pop(), Set.of()).stream()
                    .filter(reached::add)
                    .forEach(next::push);
        }
        return reached;
    }

    private static String outermost(JavaClass type) {
        return type.getBaseComponentType().getName().replaceAll("\\$.*", "");
    }

    private static String[] rollingPackages(int from) {
        return ROLLING.stream()
                .skip(from)
                .map(name -> "io.stoker.rolling." + name)
                .toArray(String[]::new);
    }

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> "io.stoker." + layer + "..").toArray(String[]::new);
    }
}
