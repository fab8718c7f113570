package io.stoker.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.quarkus.security.Authenticated;
import io.stoker.format.json.Json;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class OpenApiTest {
    /** The tests of roles walk the document, so this is what makes them cover every route. */
    @Test
    void theDocumentHasExactlyTheRoutesAndTheirRoles() {
        List<Operation> routes = new ArrayList<>();
        for (JavaClass type : new ClassFileImporter().importPackages("io.stoker.web.api")) {
            for (Method method : type.reflect().getDeclaredMethods()) {
                for (Annotation annotation : method.getAnnotations()) {
                    HttpMethod verb = annotation.annotationType().getAnnotation(HttpMethod.class);
                    if (verb != null) {
                        String path = type.reflect().getAnnotation(Path.class).value() + "/"
                                + method.getAnnotation(Path.class).value();
                        routes.add(new Operation(
                                verb.value(),
                                path,
                                needs(method).or(() -> needs(type.reflect())).orElseThrow()));
                    }
                }
            }
        }

        assertThat(Operation.documented()).containsExactlyInAnyOrderElementsOf(routes);
    }

    @Test
    void everyReferenceLeadsSomewhere() throws IOException {
        JsonNode document = Operation.document();
        for (String reference : document.findValuesAsText("$ref")) {
            String[] parts = (reference + "#").split("#", -1);
            JsonNode target = document;
            if (!parts[0].isEmpty()) {
                try (InputStream in = getClass().getResourceAsStream(parts[0].replace("/api/v1", ""))) {
                    assertThat(in).as(reference).isNotNull();
                    target = Json.parse(in.readAllBytes());
                }
            }
            assertThat(target.at(parts[1]).isObject()).as(reference).isTrue();
        }
    }

    private static Optional<String> needs(AnnotatedElement element) {
        if (element.isAnnotationPresent(PermitAll.class) || element.isAnnotationPresent(Authenticated.class)) {
            return Optional.of(element.isAnnotationPresent(PermitAll.class) ? "nothing" : "sign-in");
        }
        return Optional.ofNullable(element.getAnnotation(RolesAllowed.class)).map(roles -> roles.value()[0]);
    }
}
