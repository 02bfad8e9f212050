@NullMarked
package ru.pifos.access.domain;

import org.jspecify.annotations.NullMarked;
