package io.stoker.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.stoker.format.json.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Nothing that a release offered is lost. Metrics and exit statuses take longer to see: {@link ReleasedDataIT} has them. */
class ReleasedSurfaceTest {
    static List<Release> releases() throws IOException {
        return Release.all();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void commandsAndFlags(Release release) throws IOException {
        release.assertKept("commands", CommandSurface.commands());
    }

    @ParameterizedTest
    @MethodSource("releases")
    void routesTopicsAndSettings(Release release) throws IOException {
        release.assertKept("routes", ServiceSurface.routes());
        release.assertKept("topics", ServiceSurface.topics());
        release.assertKept("settings", ServiceSurface.settings());
    }

    @ParameterizedTest
    @MethodSource("releases")
    void fieldsOfEventsAndFiles(Release release) throws IOException {
        release.assertKept("fields", FieldSurface.fields());
    }

    @ParameterizedTest
    @MethodSource("releases")
    void publicJavaTypes(Release release) throws IOException {
        release.assertKept("java-api", JavaSurface.supported());
        // Releases up to 0.2.0 offered their internal types too.
        if (release.has("java-internal")) {
            release.assertKept("java-internal", JavaSurface.of(JavaSurface.publicTypes()));
        }
    }

    @Test
    void noFieldIsNewlyRequiredAndNoLimitIsTighter() throws IOException {
        List<Release> recorded =
                releases().stream().filter(release -> release.has("limits")).toList();
        assertThat(recorded).isNotEmpty();
        for (Release release : recorded) {
            assertThat(InputLimits.tightened(Surface.read(release.surfaceFile("limits")), InputLimits.today()))
                    .as("What this build asks of input, and release %s did not (see docs/compatibility.md)", release)
                    .isEmpty();
        }
    }

    @Test
    void aTighterLimitIsNamedAndALooserOneIsNot() {
        Surface released = InputLimits.of(Json.parse("""
                {"required": ["id"], "properties": {"id": {"maxLength": 200}, "note": {},
                 "weeks": {"minimum": 0, "maximum": 52}, "rate": {"exclusiveMinimum": 0}}}"""));
        Surface looser = InputLimits.of(Json.parse("""
                {"properties": {"id": {"maxLength": 300}, "note": {}, "weeks": {"minimum": 0}, "rate": {"minimum": 0},
                 "added": {"required": ["part"], "maxProperties": 3}}}"""));
        Surface tighter = InputLimits.of(Json.parse("""
                {"required": ["id", "added"], "properties": {"id": {"maxLength": 100}, "note": {"enum": ["a"]},
                 "weeks": {"minimum": 1, "maximum": 52}, "rate": {"exclusiveMinimum": 0, "maximum": 9}}}"""));

        assertThat(InputLimits.tightened(released, looser)).isEmpty();
        assertThat(InputLimits.tightened(released, tighter))
                .containsExactly(
                        "event: needs added",
                        "event.id: maxLength 100",
                        "event.note: is one of a list",
                        "event.rate: maximum 9",
                        "event.weeks: minimum 1");
    }

    @Test
    void aLossIsNamedAndAnAdditionIsNot(@TempDir Path scratch) throws IOException {
        Surface released = new Surface();
        released.add("Cost", "new(double)", "total(): double");
        released.add("Week");
        released.write(scratch.resolve("java.txt"));
        Surface later = new Surface();
        later.add("Cost", "new(double, double)", "total(): double");
        later.add("Price");

        assertThat(Surface.read(scratch.resolve("java.txt")).lostIn(later))
                .containsExactly("Cost: new(double)", "Week");
    }
}
