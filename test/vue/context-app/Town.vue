<script setup>
import { useField, useFormContext } from 'v-form-elements/vue';

const { values } = useFormContext();
const { field, error } = useField();
</script>

<template>
  <v-validate ref="field" rules="min:3">
    <label>Town <input name="town" /></label>
    <button type="button" @click="values.town = 'Ys'">Move</button>
    <p>{{ error }}</p>
  </v-validate>
</template>
