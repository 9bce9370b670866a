<script setup lang="ts">
import { ref } from 'vue';
import { VApp, VBtn, VTextField } from 'vuetify/components';

const name = ref('');
const saved = ref('');
</script>

<template>
  <VApp>
    <v-form id="theirs" validate-on="invalid-input" />
    <acme-form @valid-submit.prevent="saved = name">
      <form>
        <acme-validate rules="required|min:3" label="Name">
          <VTextField v-model="name" name="name" label="Name" />
          <acme-field-messages />
        </acme-validate>
        <VBtn type="submit">Save</VBtn>
      </form>
    </acme-form>
    <output>{{ saved }}</output>
  </VApp>
</template>
