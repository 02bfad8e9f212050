@NullMarked
package ru.pifos.dayclose.web;

import org.jspecify.annotations.NullMarked;
