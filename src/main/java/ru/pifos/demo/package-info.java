@NullMarked
package ru.pifos.demo;

import org.jspecify.annotations.NullMarked;
