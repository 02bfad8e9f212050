package ru.pifos;

import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import ru.pifos.reports.PackVerifier;

@SpringBootApplication
public class PifosApplication {

    public static void main(String[] args) {
        if (args.length > 0 && args[0].equals("verify")) {
            System.exit(PackVerifier.run(List.of(args).subList(1, args.length), System.out));
        }
        SpringApplication.run(PifosApplication.class, args);
    }
}
