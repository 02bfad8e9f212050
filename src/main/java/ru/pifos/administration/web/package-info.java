@NullMarked
package ru.pifos.administration.web;

import org.jspecify.annotations.NullMarked;
