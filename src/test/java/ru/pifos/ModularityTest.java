package ru.pifos;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import jakarta.persistence.Entity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.springframework.data.repository.Repository;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.modulith.core.ApplicationModules;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.rulebook.ShippedRulebooks;

@Execution(ExecutionMode.CONCURRENT)
class ModularityTest {

    /** Each feature may use only those before it. */
    private static final List<String> ORDER = List.of(
            "common",
            "platform",
            "audit",
            "access",
            "approvals",
            "tables",
            "calendar",
            "deadlines",
            "rulebook",
            "parties",
            "market",
            "funds",
            "administration",
            "reference",
            "fetching",
            "register",
            "ledger",
            "payments",
            "valuation",
            "fees",
            "nav",
            "tax",
            "dealing",
            "trading",
            "treasury",
            "property",
            "distributions",
            "meetings",
            "amendments",
            "lifecycle",
            "limits",
            "listing",
            "termination",
            "restatements",
            "dayclose",
            "parallel",
            "disclosure",
            "reminders",
            "depository",
            "reports",
            "backups",
            "dashboard",
            "demo");

    private static final ApplicationModules MODULES = ApplicationModules.of(PifosApplication.class);
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("ru.pifos");

    @Test
    void featuresHaveNoCyclesAndKeepTheirInsidesToThemselves() {
        assertThat(MODULES.detectViolations().getMessages()).isEmpty();
    }

    @Test
    void everyFeatureHasItsPlaceInTheOrder() {
        assertThat(MODULES.stream().map(module -> module.getIdentifier().toString()))
                .containsExactlyInAnyOrderElementsOf(ORDER);
    }

    @Test
    void aFeatureUsesOnlyThoseBeforeIt() {
        for (int i = 0; i < ORDER.size() - 1; i++) {
            String[] later = ORDER.subList(i + 1, ORDER.size()).stream()
                    .map(name -> "ru.pifos." + name + "..")
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage("ru.pifos." + ORDER.get(i) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(CLASSES);
        }
    }

    @Test
    void controllersGoThroughServices() {
        noClasses()
                .that()
                .resideInAnyPackage("ru.pifos.*.web", "ru.pifos.*.api")
                .should()
                .dependOnClassesThat()
                .areAssignableTo(Repository.class)
                .orShould()
                .dependOnClassesThat()
                .areAnnotatedWith(Entity.class)
                .orShould()
                .dependOnClassesThat()
                .areAssignableTo(JdbcClient.class)
                .check(CLASSES);
    }

    @Test
    void aClassIsNamedForItsLayer() {
        classes()
                .that()
                .areAnnotatedWith(RestController.class)
                .should()
                .haveNameMatching(".*\\.(api\\.\\w+Api|web\\.\\w+Files)")
                .check(CLASSES);
        classes()
                .that()
                .areAnnotatedWith(Controller.class)
                .and()
                .areNotAnnotatedWith(ControllerAdvice.class)
                .should()
                .haveNameMatching(".*\\.web\\.\\w+(Pages|Files)")
                .check(CLASSES);
        classes()
                .that()
                .areAssignableTo(Repository.class)
                .should()
                .haveNameMatching(".*\\.domain\\.\\w+Repository")
                .check(CLASSES);
    }

    @Test
    void nothingDependsOnControllers() {
        noClasses()
                .that()
                .resideOutsideOfPackages("ru.pifos.*.web", "ru.pifos.*.api")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("ru.pifos.*.web", "ru.pifos.*.api")
                .check(CLASSES);
    }

    @Test
    void everyPackageIsUnderTheNullChecker() {
        assertThat(CLASSES.stream().map(type -> type.getPackage()).distinct())
                .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
    }

    @Test
    void noCodeOutsideTheDemoNamesAFund() throws IOException {
        List<String> codes = new ShippedRulebooks()
                .all().stream().map(ShippedRulebooks.Shipped::code).toList();
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(path -> !path.startsWith("src/main/java/ru/pifos/demo"))
                    .toList()) {
                assertThat(Files.readString(file)).as(file.toString()).doesNotContain(codes);
            }
        }
    }
}
