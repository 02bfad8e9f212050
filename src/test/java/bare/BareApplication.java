package bare;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.data.jpa.autoconfigure.DataJpaRepositoriesAutoConfiguration;
import org.springframework.boot.flyway.autoconfigure.FlywayAutoConfiguration;
import org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.tomcat.autoconfigure.servlet.TomcatServletWebServerAutoConfiguration;
import org.springframework.boot.transaction.autoconfigure.TransactionAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** The baseline of a start: Spring Boot with a web server, JPA and Flyway, one entity and one page. It lies outside the packages that Pifos scans. */
@RestController
@AutoConfigurationPackage
@ImportAutoConfiguration({
    TomcatServletWebServerAutoConfiguration.class,
    DispatcherServletAutoConfiguration.class,
    WebMvcAutoConfiguration.class,
    JacksonAutoConfiguration.class,
    DataSourceAutoConfiguration.class,
    FlywayAutoConfiguration.class,
    HibernateJpaAutoConfiguration.class,
    TransactionAutoConfiguration.class,
    DataJpaRepositoriesAutoConfiguration.class
})
public class BareApplication {

    private final Years years;

    BareApplication(Years years) {
        this.years = years;
    }

    public static void main(String[] arguments) {
        // It reads Pifos's settings, but starts as Spring Boot does by default.
        System.setProperty("spring.main.lazy-initialization", "false");

        System.setProperty("spring.mvc.servlet.load-on-startup", "-1");
        System.out.println("It is ready at http://127.0.0.1:"
                + SpringApplication.run(BareApplication.class, arguments)
                        .getEnvironment()
                        .getProperty("local.server.port"));
    }

    @GetMapping("/login")
    String page() {
        return "Years: " + years.count();
    }

    @Entity(name = "calendar_year")
    static class Year {
        @Id
        private int year;
    }
}
