package io.stoker.release;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The public types and their members, with generic signatures, so that both old sources and old classes still fit. */
final class JavaSurface {
    private static final Set<String> SUPPORTED = Set.of(
            "solve.Solver",
            "solve.Method",
            "solve.core.Limits",
            "solve.core.Progress",
            "solve.core.Part",
            "format.json.Json",
            "format.json.ProblemJson",
            "format.json.ScheduleJson");

    private JavaSurface() {}

    static Surface supported() {
        return of(Product.TYPES.stream().filter(JavaSurface::isSupported).toList());
    }

    static List<Class<?>> publicTypes() {
        return Product.TYPES;
    }

    static boolean isSupported(Class<?> type) {
        return type.getPackageName().equals("io.stoker.model") || SUPPORTED.contains(name(type.getNestHost()));
    }

    static Surface of(List<Class<?>> types) {
        Surface surface = new Surface();
        types.forEach(type -> describe(type, surface));
        return surface;
    }

    private static void describe(Class<?> type, Surface surface) {
        String subject = name(type);
        surface.add(subject, type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class");
        supertypes(type)
                .filter(parent ->
                        isVisible(parent) && !Set.of(Object.class, Record.class).contains(parent))
                .filter(parent -> !parent.isAssignableFrom(Enum.class))
                .forEach(parent -> surface.add(subject, "is a " + name(parent)));
        for (Constructor<?> constructor : type.getConstructors()) {
            surface.add(subject, "new" + parameters(constructor));
        }
        for (Field field : type.getFields()) {
            surface.add(subject, field.getName() + ": " + scope(field) + name(field.getGenericType()));
        }
        for (Method method : type.getMethods()) {
            if (method.getDeclaringClass().getName().startsWith("io.stoker.") && !isEverywhere(method)) {
                String result = scope(method) + name(method.getGenericReturnType());
                surface.add(subject, method.getName() + parameters(method) + ": " + result);
            }
        }
        boolean open = !Modifier.isFinal(type.getModifiers()) && !type.isSealed();
        if (open && (type.isInterface() || type.getConstructors().length > 0)) {
            // One fact for all of them, since a new abstract method breaks every subtype.
            List<String> abstracts = Stream.of(type.getMethods())
                    .filter(method -> Modifier.isAbstract(method.getModifiers()))
                    .map(Method::getName)
                    .sorted()
                    .toList();
            surface.add(subject, "a subtype implements " + abstracts);
        }
    }

    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.<Class<?>>concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(parent)));
    }

    private static boolean isEverywhere(Method method) {
        return method.isSynthetic()
                || Set.of("toString()", "hashCode()", "equals(Object)").contains(method.getName() + parameters(method));
    }

    private static String parameters(Executable call) {
        String list = Stream.of(call.getGenericParameterTypes())
                .map(JavaSurface::name)
                .collect(Collectors.joining(", ", "(", call.isVarArgs() ? "...)" : ")"));
        return list.replace("[]...", "...")
                + Stream.of(call.getExceptionTypes())
                        .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
                        .map(thrown -> " throws " + name(thrown))
                        .sorted()
                        .collect(Collectors.joining());
    }

    private static String scope(Member member) {
        return Modifier.isStatic(member.getModifiers()) ? "static " : "";
    }

    private static String name(Type type) {
        return type.getTypeName().replaceAll("\\b(io\\.stoker|java\\.lang|java\\.util)\\.", "");
    }

    private static boolean isVisible(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    /** Read once, at first use. */
    private static final class Product {
        static final List<Class<?>> TYPES = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("io.stoker").stream()
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(JavaSurface::isVisible)
                        .toList();
    }
}
