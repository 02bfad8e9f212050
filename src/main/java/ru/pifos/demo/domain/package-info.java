@NullMarked
package ru.pifos.demo.domain;

import org.jspecify.annotations.NullMarked;
