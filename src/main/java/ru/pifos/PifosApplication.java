package ru.pifos;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class PifosApplication {

    public static void main(String[] args) {
        SpringApplication.run(PifosApplication.class, args);
    }
}
