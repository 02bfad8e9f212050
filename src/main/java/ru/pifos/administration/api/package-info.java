@NullMarked
package ru.pifos.administration.api;

import org.jspecify.annotations.NullMarked;
