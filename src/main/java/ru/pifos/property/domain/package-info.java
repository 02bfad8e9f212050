@NullMarked
package ru.pifos.property.domain;

import org.jspecify.annotations.NullMarked;
